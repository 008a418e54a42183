package org.irbf.bar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import org.irbf.InvalidInputException;
import org.irbf.geometry.Domain;
import org.irbf.internal.analysis.Measurement;
import org.irbf.internal.device.Operation;
import org.irbf.internal.expression.Application;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.feature.DataEdge;
import org.irbf.internal.feature.Datum;
import org.irbf.internal.feature.Features;
import org.irbf.internal.feature.Narrow;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.local.Points;
import org.irbf.internal.model.Model;
import org.irbf.internal.model.Parameters;
import org.irbf.internal.model.PostProcessor;
import org.irbf.internal.system.Equations;
import org.irbf.internal.system.Unknown;
import org.irbf.internal.text.Numbers;
import org.irbf.result.Field;

/**
 * u_t = v and density area v_t = (area stress)_x, with stress = young g(e) u_x. The secant g is 1
 * up to the strength and then brings the stress down along a straight line to 0. It reads the
 * strain itself, or its non-local mean (Pijaudier-Cabot and Bazant 1987).
 *
 * <p>Collocation carries waves two nodes long backwards, and the ends amplify them. A drag on the
 * velocity's ripple takes them out within a few cells, and vanishes with the spacing. ({@link
 * Dissipation} is unstable at a free end.)
 */
final class BarModel implements Model {
  /** The quantity that passes 1 where the bar starts to soften. */
  static final String OVERSTRAIN = "overstrain_max";

  private static final int PARTS = 8;
  private static final int PART_POINTS = 32;
  private static final Derivative U = Derivative.of("u");
  private static final Derivative V = Derivative.of("v");
  private static final Derivative STRESS = Derivative.of("stress");
  private static final Derivative AXIAL = Derivative.of("axial force");
  private static final Derivative STRAIN = Derivative.of("strain");

  private final BarData data;
  private final Parameters parameters;
  private final Points samples;
  private final Expression young;
  private final Expression density;
  private final Expression impedance;
  private final Expression area;
  private final Expression force;
  private final Expression softening;
  private final Optional<Expression> peakStrain;
  private final Expression driver;
  private final Map<String, Expression> endValues = new HashMap<>();
  private final double crossingTime;
  private final Features features;

  /** Whether the unknown is the axial force, which stays continuous where the area jumps. */
  private final boolean stepped;

  /** A typical velocity, from the data. */
  private final double speed;

  private final double stressScale;

  BarModel(BarData data, Parameters parameters) {
    this.data = data;
    this.parameters = parameters;
    double[] x = Lattice.between(data.interval().left(), data.interval().right(), 1025);
    samples = new Points(x, new double[x.length]);
    if (data.formulas().containsKey("strength") != data.formulas().containsKey("softening")) {
      throw new InvalidInputException(
          data.formulas().containsKey("strength") ? "strength" : "softening",
          "give both the strength and the softening modulus, or neither for an elastic bar");
    }
    young = positive("young");
    density = positive("density");
    impedance = young.times(density).apply(Operation.SQRT);
    area = positive("area");
    softening = positive("softening");
    force = read("force").orElse(Expression.of(0));
    peakStrain = read("strength").map(given -> positive("strength").over(young));
    driver = data.radius() > 0 ? BarOperators.mean(STRAIN, data.radius()) : STRAIN;
    crossingTime = data.length() / largest(young.over(density).apply(Operation.SQRT), "young");

    List<Datum> given = new ArrayList<>();
    for (String key : new TreeSet<>(data.formulas().keySet())) {
      Expression value = read(key).orElseThrow();
      given.add(key.startsWith("initial.") ? Datum.initial(key, value) : Datum.inside(key, value));
    }
    double typical = largest(force.over(density), "force") * crossingTime;
    typical =
        Math.max(
            typical,
            largest(read("initial.u").orElse(Expression.of(0)), "initial.u") / crossingTime);
    typical = Math.max(typical, largest(read("initial.v").orElse(Expression.of(0)), "initial.v"));
    for (String wall : data.interval().walls()) {
      End end = end(wall);
      String key =
          "boundary." + data.ends().source(wall) + "." + end.kind().name().toLowerCase(Locale.ROOT);
      double place = wall.equals("left") ? x[0] : x[x.length - 1];
      Expression value =
          parameters
              .read(end.value(), key)
              .substitute(v -> v.equals(Symbol.X) ? Expression.of(place) : v);
      endValues.put(wall, value);
      given.add(Datum.onWall(key, value, wall));
      typical =
          Math.max(
              typical,
              largest(value, key)
                  / switch (end.kind()) {
                    case DISPLACEMENT -> crossingTime;
                    case VELOCITY -> 1;
                    case STRESS -> largest(impedance, "young");
                  });
    }
    speed = typical > 0 ? typical : 1;
    stressScale = speed * largest(impedance, "young");
    Features found = parameters.features(data.interval(), given);
    features = found.with(shortStretches(found));
    stepped = features.isRough("area") || features.isRough("young");
  }

  /**
   * Those between the jumps of a datum, which smoothing would distort; and in a bar that can soften
   * those between kinks too, since the weakest part breaks however short it is.
   */
  private List<Narrow> shortStretches(Features found) {
    List<Narrow> stretches = new ArrayList<>();
    for (String key : new TreeSet<>(data.formulas().keySet())) {
      double[] cuts =
          DoubleStream.concat(
                  DoubleStream.of(data.interval().left(), data.interval().right()),
                  found.edges().stream()
                      .filter(edge -> edge.datum().key().equals(key) && !edge.moving())
                      .filter(
                          edge ->
                              edge.jump()
                                  || (peakStrain.isPresent()
                                      && !key.equals("force")
                                      && edge.datum().kind() == Datum.Kind.INSIDE))
                      .flatMap(edge -> edge.crossings().stream())
                      .mapToDouble(DataEdge.Crossing::coordinate))
              .sorted()
              .toArray();
      for (int k = 1; k < cuts.length; k++) {
        double length = cuts[k] - cuts[k - 1];
        if (length > 1e-9 * data.length() && length < data.length() / PARTS) {
          stretches.add(new Narrow(key, 0, cuts[k - 1], cuts[k], false));
        }
      }
    }
    return stretches;
  }

  @Override
  public Features features() {
    return features;
  }

  private Optional<Expression> read(String key) {
    return Optional.ofNullable(data.formulas().get(key))
        .map(formula -> parameters.read(formula, key));
  }

  /** A property of the bar, which is 1 unless it was given. */
  private Expression positive(String key) {
    Expression value = read(key).orElse(Expression.of(1));
    if (parameters.varies(value)) {
      throw new InvalidInputException(key, "this may vary along the bar, but not in time");
    }
    double[] values = samples.finiteValues(value, key);
    for (int k = 0; k < values.length; k++) {
      if (values[k] <= 0) {
        throw new InvalidInputException(
            key,
            "this must be positive, but is "
                + Numbers.rounded(values[k], 6)
                + " at x = "
                + Numbers.rounded(samples.x()[k], 6));
      }
    }
    return value;
  }

  /** Along the bar and over the run. */
  private double largest(Expression value, String key) {
    return parameters.throughout(value).stream()
        .mapToDouble(now -> samples.largest(now, key))
        .max()
        .orElseThrow();
  }

  private End end(String wall) {
    return data.ends().of(wall).orElse(End.free());
  }

  @Override
  public Domain domain() {
    return data.interval();
  }

  private Expression secant(Expression peak) {
    Expression reached = Application.of(Operation.MAX, driver, peak);
    Expression line = peak.minus(softening.over(young).times(reached.minus(peak)));
    return Application.of(Operation.MAX, line, Expression.of(0)).over(reached);
  }

  @Override
  public Equations equations() {
    Expression motion = U.dt().minus(V);
    Expression drive =
        density.times(V.dt()).minus(force).plus(impedance.times(BarOperators.ripple(V)));
    Expression elastic = STRAIN.times(peakStrain.map(this::secant).orElse(Expression.of(1)));
    // Masses and compliances add up across a step, so the equations are written in those, and
    // smoothing keeps their totals.
    Expression momentum =
        stepped
            ? area.times(drive).minus(AXIAL.dx())
            : drive.minus(area.times(STRESS).dx().over(area));
    Expression law =
        stepped ? AXIAL.over(area.times(young)).minus(elastic) : STRESS.minus(young.times(elastic));
    return new Equations(
        List.of(
            unknown(
                U,
                motion,
                speed * crossingTime,
                (kind, value) -> kind == End.Kind.DISPLACEMENT ? U.minus(value) : motion),
            unknown(
                V,
                momentum,
                speed,
                (kind, value) ->
                    switch (kind) {
                      case DISPLACEMENT -> V.minus(parameters.rateOf(value));
                      case VELOCITY -> V.minus(value);
                      case STRESS -> momentum;
                    }),
            unknown(
                stepped ? AXIAL : STRESS,
                law,
                stepped ? stressScale * largest(area, "area") : stressScale,
                (kind, value) -> kind == End.Kind.STRESS ? stress().minus(value) : law)),
        Map.of(STRAIN.field(), U.dx()));
  }

  private Expression stress() {
    return stepped ? AXIAL.over(area) : STRESS;
  }

  private Unknown unknown(
      Derivative field,
      Expression interior,
      double scale,
      BiFunction<End.Kind, Expression, Expression> atEnd) {
    Map<String, Expression> walls = new HashMap<>();
    endValues.forEach((wall, value) -> walls.put(wall, atEnd.apply(end(wall).kind(), value)));
    return Unknown.plain(field, interior, walls, read("initial." + field.field()), 0.1 * scale);
  }

  @Override
  public void observe(PostProcessor post) {
    post.interpolateLocally();
    double strainScale = 1e-6 * speed * crossingTime / data.length();
    Field u = post.field("u", U, false, strainScale * data.length());
    post.track(u);
    holdMeans(post, u);
    post.field("v", V, false, 1e-6 * speed);
    Field strain = post.field("strain", STRAIN, false, strainScale);
    Field stress = post.field("stress", stress(), false, 1e-6 * stressScale);
    double[] displacements = u.values();
    post.measure(
        "elongation",
        displacements[displacements.length - 1] - displacements[0],
        post.scale(u),
        Measurement.Role.MAIN);
    post.extrema().maximumAtNodes(strain, Measurement.Role.OTHER);
    if (data.radius() > 0) {
      post.extrema()
          .maximumAtNodes(
              post.field("nonlocal_strain", driver, false, strainScale), Measurement.Role.MAIN);
    }
    post.extrema().maximumAtNodes(stress, Measurement.Role.OTHER);
    peakStrain.ifPresent(
        peak ->
            post.measure(
                OVERSTRAIN,
                Arrays.stream(post.values(driver.over(peak))).max().orElseThrow(),
                1,
                Measurement.Role.OTHER));
  }

  /** Over each part of the bar, since a value at a point may fall inside a band. */
  private void holdMeans(PostProcessor post, Field field) {
    double[] values =
        field.sample(
            Lattice.inside(data.interval().bounds(), PARTS * PART_POINTS).x(), new double[1]);
    for (int part = 0; part < PARTS; part++) {
      double mean =
          Arrays.stream(values, part * PART_POINTS, (part + 1) * PART_POINTS).sum() / PART_POINTS;
      post.measure(
          "mean " + part + " " + field.name(), mean, post.scale(field), Measurement.Role.CHECK);
    }
  }

  @Override
  public String describe(double fraction) {
    return "the bar";
  }

  @Override
  public double timeScale() {
    return crossingTime;
  }
}
