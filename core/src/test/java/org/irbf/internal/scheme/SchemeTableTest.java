package org.irbf.internal.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Locale;
import org.irbf.InvalidInputException;
import org.irbf.geometry.Point;
import org.irbf.method.Analysis;
import org.irbf.method.LinearSolver;
import org.irbf.method.Method;
import org.irbf.method.Scheme;
import org.junit.jupiter.api.Test;

class SchemeTableTest {
  private static final Method ANY = Method.automatic();
  private static final SchemeTable TABLE =
      SchemeTable.of(
          Schemes.CHEBYSHEV_TENSOR,
          Schemes.IRBF_TENSOR,
          Schemes.CHEBYSHEV_SUBDOMAINS,
          Schemes.BIE,
          Schemes.IRBF_CUT,
          Schemes.MOVING.byNameOnly());

  private static SchemeDescriptor choose(Method method, DomainKind kind) {
    return TABLE.choose(method, kind, Analysis.Kind.STEADY);
  }

  private static void assertRefused(Method method, DomainKind kind, String key, String message) {
    assertThatExceptionOfType(InvalidInputException.class)
        .isThrownBy(() -> choose(method, kind))
        .withMessage(message)
        .extracting(InvalidInputException::key)
        .isEqualTo(key);
  }

  @Test
  void aKeySelectsTheFirstSchemeThatFollowsIt() {
    assertThat(choose(ANY, DomainKind.RECTANGLE)).isEqualTo(Schemes.CHEBYSHEV_TENSOR);
    assertThat(choose(ANY.stretch(1), DomainKind.RECTANGLE)).isEqualTo(Schemes.IRBF_TENSOR);
    assertThat(choose(ANY.subdomains(2, 1), DomainKind.RECTANGLE))
        .isEqualTo(Schemes.CHEBYSHEV_SUBDOMAINS);
    assertThat(choose(ANY.subdomains(1, 1), DomainKind.CURVED)).isEqualTo(Schemes.BIE);
    assertThat(choose(ANY.order(8), DomainKind.CURVED)).isEqualTo(Schemes.IRBF_CUT);
    assertThat(TABLE.choose(ANY, DomainKind.CURVED, Analysis.Kind.MODES))
        .isEqualTo(Schemes.IRBF_CUT);
  }

  @Test
  void aRefusalNamesTheKeyAndTheSchemesThatTakeIt() {
    assertRefused(
        ANY.scheme(Scheme.CHEBYSHEV).width(2),
        DomainKind.RECTANGLE,
        "method.width",
        "the chebyshev scheme on a rectangle takes no width; leave it out, or use irbf on a"
            + " rectangle or moving");
    assertRefused(
        ANY.order(5),
        DomainKind.CURVED,
        "method.order",
        "here the default scheme takes only order = 2, 4, 6 or 8, not 5; leave it out");
    assertRefused(
        ANY.nodes(List.of(new Point(0, 0))),
        DomainKind.CURVED,
        "method.nodes",
        "here the default scheme takes no nodes; leave it out, or use moving");
    assertRefused(
        ANY.scheme(Scheme.CHEBYSHEV),
        DomainKind.CURVED,
        "method.scheme",
        "the chebyshev scheme cannot take a region with curved or slanted walls; use bie, irbf or"
            + " moving");
  }

  @Test
  void anIgnoredKeyGetsAWarningAndAnImpliedOneDoesNot() {
    Method mixed = ANY.solver(LinearSolver.MIXED);
    assertThat(choose(mixed, DomainKind.CURVED).warnings(mixed))
        .containsExactly("method.solver = mixed has no effect on the bie scheme; leave it out");
    Method own = ANY.scheme(Scheme.CHEBYSHEV).stretch(1);
    assertThat(choose(own, DomainKind.RECTILINEAR).warnings(own)).isEmpty();
  }

  @Test
  void aSchemeRefusesEveryKeyThatItDoesNotList() {
    SchemeDescriptor bare = Schemes.inAnyRegion(Scheme.VORONOI);
    assertThat(MethodKey.ALL)
        .filteredOn(key -> bare.use(key, ANY) != SchemeDescriptor.Use.REFUSED)
        .containsExactly(MethodKey.SCHEME, MethodKey.TOLERANCE);
  }

  @Test
  void everyChoiceOfAMethodIsADeclaredKey() {
    assertThat(List.of(Method.class.getDeclaredFields()))
        .filteredOn(field -> !Modifier.isStatic(field.getModifiers()))
        .map(field -> field.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT))
        .containsExactlyInAnyOrderElementsOf(MethodKey.ALL.stream().map(MethodKey::name).toList());
  }
}
