package org.irbf.io.internal.casefile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.irbf.InvalidInputException;
import org.irbf.backend.Backends;
import org.irbf.internal.registry.Models;
import org.irbf.internal.scheme.SchemeDescriptor;
import org.irbf.method.Scheme;
import org.junit.jupiter.api.Test;

/** Every model must consult the schemes that its descriptor lists. */
class SchemeRefusalTest {
  @Test
  void eachModelRefusesASchemeThatItDoesNotList() {
    Set<String> tried = new HashSet<>();
    for (String example : Examples.names()) {
      String model = Examples.load(example).model();
      if (tried.add(model)) {
        List<Scheme> listed =
            Models.named(model).schemes().schemes().stream().map(SchemeDescriptor::scheme).toList();
        Scheme other = listed.contains(Scheme.VORONOI) ? Scheme.COMPACT : Scheme.VORONOI;
        assertThatThrownBy(
                () ->
                    Examples.load(example, "method.scheme=" + other.label())
                        .solve(Backends.named("java")))
            .as(example)
            .isInstanceOf(InvalidInputException.class)
            .hasMessageContaining(
                "method.scheme: the " + other.label() + " scheme cannot take this model; use ");
      }
    }
    assertThat(tried).containsExactlyInAnyOrderElementsOf(Models.names());
  }
}
