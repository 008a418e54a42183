package org.irbf.equation.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.irbf.InvalidInputException;
import org.irbf.backend.Backend;
import org.irbf.geometry.Interval;
import org.irbf.geometry.Rectangle;
import org.irbf.geometry.Region;
import org.irbf.internal.discretisation.cut.CutGrids;
import org.irbf.internal.discretisation.patch.FittedTiles;
import org.irbf.internal.discretisation.patch.PatchGrids;
import org.irbf.internal.discretisation.patch.Tiling;
import org.irbf.internal.discretisation.scattered.CloudGrids;
import org.irbf.internal.discretisation.tensor.GalerkinGrids;
import org.irbf.internal.discretisation.tensor.IntervalGrids;
import org.irbf.internal.discretisation.tensor.TensorGrids;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.feature.DataEdge;
import org.irbf.internal.feature.Features;
import org.irbf.internal.feature.Partition;
import org.irbf.internal.feature.Zones;
import org.irbf.internal.model.Request;
import org.irbf.internal.model.WeakModel;
import org.irbf.internal.system.GridFamily;
import org.irbf.internal.system.WeakFamily;
import org.irbf.method.Analysis;
import org.irbf.method.LinearSolver;
import org.irbf.method.Method;
import org.irbf.method.Scheme;
import org.irbf.result.Solution;
import org.irbf.result.Status;

/** Chooses the scheme for typed equations, and refuses one that cannot take them. */
public final class EquationSchemes {
  private final TypedSystem system;
  private final Method method;
  private final int order;
  private final boolean steady;
  private final Roles nodal;
  private final Features features;
  private final List<DataEdge> interfaces;

  /** A scheme's grids, and how the equations are laid out for them. */
  private record Choice(
      GridFamily family, Function<TypedSystem, TypedModel> models, boolean dense) {}

  private EquationSchemes(TypedSystem system, Method method, boolean steady) {
    this.steady = steady;
    this.system = system;
    this.method = method;
    order = system.all().mapToInt(Terms::order).max().orElse(0);
    if (method.order().stream().anyMatch(chosen -> chosen < Math.max(2, order) || chosen > 12)) {
      throw new InvalidInputException(
          "method.order", "these equations take an order from " + Math.max(2, order) + " to 12");
    }
    nodal = roles(system, false);
    features = system.features();
    interfaces = system.continuity().interfaces();
  }

  /** Solves them as asked. */
  public static Solution solve(Statement statement, Request asked, Backend backend) {
    TypedSystem system = new TypedSystem(statement, asked.parameters());
    boolean steady = asked.analysis().kind() == Analysis.Kind.STEADY;
    if (steady) {
      Uniqueness.requireLevels(system);
    }
    EquationSchemes schemes = new EquationSchemes(system, asked.method(), steady);
    Choice choice = schemes.choose();
    schemes.requireInterfaces(choice.family());
    Method method = asked.method();
    if (choice.dense() && method.solver() == LinearSolver.AUTO) {
      method = method.solver(LinearSolver.DENSE);
    }
    Request request = asked.with(method);
    TypedModel model = choice.models().apply(system);
    Solution solution;
    if (method.scheme().equals(Optional.of(Scheme.LEAST_SQUARES))) {
      solution = FittedTiles.solve(model, request, backend);
    } else if (choice.family() instanceof WeakFamily weak) {
      solution = WeakModel.solve(model, weak, request, backend);
    } else {
      solution = request.analyse(model, choice.family(), backend);
    }
    if (steady
        && system.all().allMatch(Terms::isLinear)
        && !Uniqueness.isEvident(system, solution)
        // On rough data a grid can fail for other reasons, and the run has then said so.
        && (solution.status() == Status.CONVERGED || !system.features().isRough())) {
      Uniqueness.requireRegular(
          choice.models().apply(system.probed()),
          choice.family(),
          solution.grid(),
          request,
          backend);
    }
    return solution;
  }

  /** Refuses grids that would lose the jump of a coefficient under a derivative. */
  private void requireInterfaces(GridFamily family) {
    if (interfaces.isEmpty()) {
      return;
    }
    String start =
        "a coefficient jumps under dx() or dy() near "
            + interfaces.get(0).crossings().get(0).point()
            + ", ";
    String otherwise = ", or smooth the jump, as 0.5 + 0.5 * tanh((x - 1) / 0.01) does";
    List<Integer> orders = Arrays.stream(system.orders(Derivative::order)).boxed().toList();
    InvalidInputException.refuseIf(
        !(system.domain() instanceof Interval)
            && !IntStream.range(0, orders.size())
                .allMatch(
                    k ->
                        orders.get(k) == (nodal.isDerived(k) ? 0 : 2)
                            && nodal.spaces().get(k).endDerivatives() == 0),
        "equations",
        start
            + "which in the plane needs fields of second order with one condition on each wall;"
            + " give lap(w) a name, as a field of its own"
            + otherwise);
    refuse(
        !interfaces.stream().allMatch(family::follows),
        "scheme",
        start
            + "which these grids cannot follow. Leave out the scheme, the grid and the subdomains;"
            + " across a periodic direction, or with a layer, the jump must run along the other"
            + " axis. Do that"
            + otherwise);
  }

  private Roles roles(TypedSystem of, boolean weak) {
    return Roles.nodal(of, method.order().orElse(1), weak);
  }

  private TypedModel collocated(TypedSystem of) {
    return new TypedModel(of, roles(of, false), true);
  }

  private Choice choose() {
    Scheme asked = method.scheme().orElse(null);
    if (asked == Scheme.LEAST_SQUARES) {
      return leastSquares();
    }
    if (asked == Scheme.GALERKIN) {
      return galerkin();
    }
    if (asked == Scheme.MESHFREE
        || asked == Scheme.MOVING
        || (asked == null && !method.nodes().isEmpty())) {
      return scattered(asked == null ? Scheme.MOVING : asked);
    }
    refuse(
        asked != null && asked != Scheme.IRBF && asked != Scheme.CHEBYSHEV,
        "scheme",
        "typed equations take the schemes chebyshev, irbf, galerkin, meshfree, moving and"
            + " least-squares");
    refuse(!method.nodes().isEmpty(), "nodes", "only the schemes meshfree and moving take nodes");
    boolean whole = isWhole();
    if (system.domain() instanceof Interval interval) {
      return onInterval(interval, whole);
    }
    if (system.domain() instanceof Rectangle box && whole) {
      // Finite differences precondition Chebyshev's first derivative badly.
      boolean firstOrder =
          nodal.spaces().stream().anyMatch(space -> space.order() == 1) && order == 1;
      TensorGrids grids =
          new TensorGrids(
              box,
              method,
              !firstOrder
                  && (TensorGrids.breaksFor(features, box) || collocated(system).isSmooth()),
              features,
              new TensorGrids.Joints(
                  system.isPeriodic(0), system.isPeriodic(1), !interfaces.isEmpty()));
      if (interfaces.stream().allMatch(grids::follows)
          || isPeriodic()
          || hasLayer()
          || asked == Scheme.CHEBYSHEV) {
        return new Choice(
            grids,
            this::collocated,
            firstOrder
                && grids.scheme() == Scheme.CHEBYSHEV
                && system.all().noneMatch(Terms::hasTime));
      }
    }
    Region region = (Region) system.domain();
    boolean plain = isPlain() && !hasLayer();
    if (whole
        && asked != Scheme.CHEBYSHEV
        && !(plain && Tiling.fits(region) && method.order().isEmpty() && !features.isRough())) {
      refuse(
          order > 4
              || !nodal.isBalanced()
              || nodal.spaces().stream().anyMatch(space -> space.endDerivatives() > 1),
          "scheme",
          "on this shape a field takes derivatives up to the fourth, and the same number of"
              + " conditions on every wall, or one fewer");

      return new Choice(
          new CutGrids(
              region,
              method,
              features,
              interfaces.isEmpty() ? Zones.ONE : Zones.of(features),
              false),
          of -> new TypedModel(of, Roles.nodal(of, 1, false), true),
          false);
    }
    refuse(
        !Tiling.fits(region),
        "scheme",
        "this scheme needs walls along the axes; use irbf, moving or meshfree");
    refuse(
        !plain,
        whole ? "scheme" : "subdomains",
        "subdomains of the plane need second-order fields with one condition on each wall, and take"
            + " no layer or periodic wall");
    return new Choice(
        new PatchGrids(region, method, TensorGrids.scheme(method, () -> true)),
        this::collocated,
        false);
  }

  /**
   * Integrated expansions are the rule. Nodal values are better in time, on a ring, and for narrow
   * multiquadrics in second-order boundary value problems.
   */
  private Choice onInterval(Interval interval, boolean whole) {
    // On a ring, what moves is better served by even nodes.
    boolean broken =
        Partition.of(features, 0, interval.left(), interval.right(), false).count() > 1
            && (!system.isPeriodic(0)
                || !interfaces.isEmpty()
                || system.all().noneMatch(Terms::hasTime));
    Scheme scheme = TensorGrids.scheme(method, () -> broken || collocated(system).isSmooth());
    boolean evolves = system.all().anyMatch(Terms::hasTime);
    boolean values =
        (whole || (evolves && scheme == Scheme.IRBF && isPlain()))
            && nodal.isBalanced()
            && !(broken && system.isPeriodic(0))
            && (evolves
                || (broken && scheme == Scheme.IRBF && order == 2)
                || !system.singularWalls().hasAllLimits()
                || (system.isPeriodic(0)
                    ? order <= 4
                    : scheme == Scheme.IRBF
                        && method.width().isEmpty()
                        && order == 2
                        && nodal.hasOneConditionEach()));
    if (!values) {
      system.singularWalls().requireLimits();
    }
    // In a layer, a slope that is only a row of the first derivative makes waves grow.
    boolean slopes = evolves && whole && hasLayer() && scheme == Scheme.IRBF;
    refuse(
        !values && method.order().isPresent(),
        "order",
        "here the basis is integrated as often as each field is differentiated; leave the order"
            + " out");
    return new Choice(
        new IntervalGrids(
            interval,
            method,
            scheme,
            system.isPeriodic(0),
            values,
            method.order().orElse(order),
            !steady,
            broken ? features : Features.NONE),
        of -> new TypedModel(of, values ? roles(of, slopes) : Roles.integrated(of), values),
        whole && !broken);
  }

  private Choice galerkin() {
    refuse(
        !system.hasSides() || !nodal.isBalanced() || isPeriodic(),
        "scheme",
        "the galerkin scheme needs an interval or a rectangle, with conditions shared evenly"
            + " between its walls and none periodic");
    refuse(
        hasLayer() || !method.nodes().isEmpty(),
        "scheme",
        "the galerkin scheme takes no layer or nodes");
    boolean whole = isWhole();
    refuse(
        !whole && !(system.domain() instanceof Interval && isPlain()),
        "subdomains",
        "the galerkin scheme takes subdomains only on an interval, for second-order fields with one"
            + " condition on each wall");
    Method lines = method.scheme(Scheme.IRBF);
    GridFamily grids =
        system.domain() instanceof Interval interval
            ? new IntervalGrids(
                interval,
                lines,
                Scheme.IRBF,
                false,
                true,
                method.order().orElse(order),
                false,
                isPlain() ? features : Features.NONE)
            : new TensorGrids(system.domain().bounds(), lines, false);
    return new Choice(
        new GalerkinGrids(grids, method),
        of ->
            new TypedModel(
                of,
                whole && !grids.isFitted() ? roles(of, true) : roles(of, true).withSlopes(),
                true),
        system.domain() instanceof Interval);
  }

  /** It brings its own grids; these only serve to find out whether the problem is singular. */
  private Choice leastSquares() {
    boolean mixed =
        system
            .all()
            .flatMap(one -> Terms.of(one).stream())
            .anyMatch(term -> term.x() * term.y() > 0);
    refuse(
        system.domain() instanceof Interval
            || system.fields().size() > 1
            || order != 2
            || mixed
            || !system.all().allMatch(Terms::isLinear),
        "scheme",
        "the least-squares scheme takes one linear equation of second order in the plane, without a"
            + " mixed derivative");
    refuse(
        isPeriodic()
            || hasLayer()
            || !method.nodes().isEmpty()
            || method.stretch().orElse(0) != 0
            || method.order().isPresent(),
        "scheme",
        "the least-squares scheme takes no periodic wall, layer, nodes, stretch or order");
    return new Choice(
        new CloudGrids((Region) system.domain(), Method.automatic(), Scheme.MOVING),
        this::collocated,
        false);
  }

  private Choice scattered(Scheme scheme) {
    String name = "the " + scheme.label() + " scheme ";
    refuse(
        system.domain() instanceof Interval,
        "scheme",
        name + "is for regions of the plane; on an interval use irbf or chebyshev");
    refuse(
        order > 2
            || !nodal.isBalanced()
            || nodal.spaces().stream().anyMatch(space -> space.endDerivatives() > 1),
        "scheme",
        name + "takes derivatives up to the second; give lap(u) a name, as a field of its own");
    refuse(
        isPeriodic()
            || hasLayer()
            || !method.subdomains().isEmpty()
            || method.stretch().orElse(0) != 0
            || method.order().isPresent(),
        "scheme",
        name + "takes no periodic wall, layer, subdomains, stretch or order");
    refuse(
        !method.nodes().isEmpty() && !method.grid().isEmpty(),
        "grid",
        "give the nodes or a grid, not both");
    return new Choice(
        new CloudGrids((Region) system.domain(), method, scheme),
        this::collocated,
        scheme == Scheme.MESHFREE);
  }

  private boolean isWhole() {
    return method.subdomains().stream().allMatch(count -> count == 1);
  }

  /** Whether nodal values can be joined across subdomains. */
  private boolean isPlain() {
    return order == 2 && nodal.hasOneConditionEach() && !isPeriodic();
  }

  private boolean isPeriodic() {
    return system.isPeriodic(0) || system.isPeriodic(1);
  }

  private boolean hasLayer() {
    return method.layer(0).isPresent() || method.layer(1).isPresent();
  }

  private static void refuse(boolean wrong, String key, String cause) {
    InvalidInputException.refuseIf(wrong, "method." + key, cause);
  }
}
