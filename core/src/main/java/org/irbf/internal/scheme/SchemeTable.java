package org.irbf.internal.scheme;

import static org.irbf.internal.scheme.SchemeDescriptor.alternatives;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.irbf.InvalidInputException;
import org.irbf.internal.scheme.SchemeDescriptor.Option;
import org.irbf.internal.scheme.SchemeDescriptor.Use;
import org.irbf.method.Analysis;
import org.irbf.method.Method;
import org.irbf.method.Scheme;

/**
 * The schemes of one model. It finds those that can do what a method asks, and refuses the rest.
 *
 * @param schemes in order of preference
 */
public record SchemeTable(List<SchemeDescriptor> schemes) {
  /** With these schemes, in order of preference. */
  public static SchemeTable of(SchemeDescriptor... schemes) {
    return new SchemeTable(List.of(schemes));
  }

  /** The first of the {@link #candidates}. */
  public SchemeDescriptor choose(Method method, DomainKind shape, Analysis.Kind kind) {
    return candidates(method, shape, kind).get(0);
  }

  /**
   * The schemes that serve a shape and an analysis, and take every key that a method sets. There is
   * at least one.
   *
   * @throws InvalidInputException naming the first key that none takes, and the schemes that would
   */
  public List<SchemeDescriptor> candidates(Method method, DomainKind shape, Analysis.Kind kind) {
    List<SchemeDescriptor> fitting =
        where(schemes, one -> one.shapes().contains(shape) && one.serves(kind));
    List<SchemeDescriptor> left =
        where(
            fitting,
            one ->
                method.scheme().isEmpty()
                    ? one.automatic()
                    : method.scheme().get() == one.scheme());
    if (left.isEmpty()) {
      throw schemeRefusal(method, shape, kind, fitting);
    }
    for (MethodKey<?> key : MethodKey.ALL) {
      if (key.in(method).isPresent()) {
        left = narrowed(left, key, method, fitting);
      }
    }
    InvalidInputException.refuseIf(
        !method.nodes().isEmpty() && !method.grid().isEmpty(),
        "method.grid",
        "give the nodes or a grid, not both");
    return left;
  }

  /** Those of some schemes that follow a key. If none does, all must at least let it pass. */
  private List<SchemeDescriptor> narrowed(
      List<SchemeDescriptor> left,
      MethodKey<?> key,
      Method method,
      List<SchemeDescriptor> fitting) {
    // All solvers give the same solution, so one that is let pass is no reason to change the
    // scheme.
    Use enough = key.equals(MethodKey.SOLVER) ? Use.IGNORED : Use.TAKEN;
    List<SchemeDescriptor> following =
        where(left, one -> one.use(key, method).compareTo(enough) >= 0);
    if (!following.isEmpty()) {
      return following;
    }
    List<SchemeDescriptor> refusing = where(left, one -> one.use(key, method) == Use.REFUSED);
    if (!refusing.isEmpty()) {
      throw keyRefusal(key, method, refusing, fitting);
    }
    return left;
  }

  private InvalidInputException schemeRefusal(
      Method method, DomainKind shape, Analysis.Kind kind, List<SchemeDescriptor> fitting) {
    String label = method.scheme().orElse(schemes.get(0).scheme()).label();
    String start = "the " + label + " scheme ";
    String use =
        fitting.isEmpty()
            ? ""
            : "; use " + alternatives(fitting.stream().map(one -> one.scheme().label()).toList());
    List<SchemeDescriptor> named = where(schemes, one -> one.scheme().label().equals(label));
    if (named.isEmpty()) {
      return new InvalidInputException("method.scheme", start + "cannot take this model" + use);
    }
    if (named.stream().noneMatch(one -> one.shapes().contains(shape))) {
      return new InvalidInputException(
          "method.scheme", start + "cannot take " + shape.words() + use);
    }
    return new InvalidInputException(
        "analysis.kind",
        start + "solves steady problems only, not a " + kind.label() + " analysis" + use);
  }

  private InvalidInputException keyRefusal(
      MethodKey<?> key,
      Method method,
      List<SchemeDescriptor> refusing,
      List<SchemeDescriptor> fitting) {
    List<Object> values = new ArrayList<>();
    for (SchemeDescriptor one : refusing) {
      for (Option<?> option : one.options()) {
        if (option.key().equals(key) && option.use() != Use.IGNORED) {
          values.addAll(option.values());
        }
      }
    }
    String cause =
        values.isEmpty()
            ? " takes no " + key.name()
            : " takes only "
                + key.name()
                + " = "
                + alternatives(values)
                + ", not "
                + SchemeDescriptor.spelt(key.in(method).orElseThrow());
    Predicate<SchemeDescriptor> takes = one -> one.use(key, method) == Use.TAKEN;
    List<SchemeDescriptor> here = where(fitting, takes);
    List<SchemeDescriptor> anywhere = where(schemes, takes);
    String cure = "; leave it out";
    if (!here.isEmpty()) {
      cure += ", or use " + names(here);
    } else if (!anywhere.isEmpty()) {
      cure += ". On other shapes or in other analyses it is for " + names(anywhere);
    } else if (values.isEmpty() && schemes.size() > 1) {
      cure = ", and nor does any other scheme of this model" + cure;
    }
    String subject =
        refusing.size() == 1
            ? refusing.get(0).subject()
            : "here the " + method.scheme().map(Scheme::label).orElse("default") + " scheme";
    return new InvalidInputException("method." + key.name(), subject + cause + cure);
  }

  /** A scheme's form is named only if the list has no other form of it. */
  private static String names(List<SchemeDescriptor> schemes) {
    return alternatives(
        schemes.stream()
            .map(
                one ->
                    where(schemes, other -> other.scheme() == one.scheme()).size() == 1
                        ? one.title()
                        : one.scheme().label())
            .toList());
  }

  private static <T> List<T> where(List<T> all, Predicate<T> wanted) {
    return all.stream().filter(wanted).toList();
  }
}
