package org.irbf.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.irbf.geometry.Domain;
import org.irbf.geometry.Interval;
import org.irbf.geometry.Point;
import org.irbf.geometry.Rectangle;
import org.irbf.geometry.Region;
import org.irbf.internal.analysis.Balance;
import org.irbf.internal.analysis.Measurement;
import org.irbf.internal.analysis.Observation;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.line.Line;
import org.irbf.internal.outline.Vector2;
import org.irbf.internal.system.Discretisation;
import org.irbf.internal.system.PlaneIntegrals;
import org.irbf.result.Field;
import org.irbf.result.Mesh;
import org.irbf.result.Table;
import org.jspecify.annotations.Nullable;

/** A discrete solution laid before a model, which names the fields and quantities to report. */
public final class PostProcessor {
  private static final int SIGNATURE_POINTS = 16;
  private static final int CHECK_POINTS = 5;
  private static final int LINE_POINTS = 129;

  /** A field whose limit is within this share of its size of an extremum may pass that nearby. */
  private static final double RIVAL = 0.02;

  private final Domain domain;
  private final Rectangle box;
  private final boolean line;
  private final @Nullable Discretisation grid;
  private final Mesh mesh;
  private final FieldSource source;
  private final Function<Derivative, double[]> solved;
  private final Map<Derivative, double[]> added = new HashMap<>();
  private final List<Field> fields = new ArrayList<>();
  private final Map<String, double[]> nodalValues = new HashMap<>();
  private final Map<String, Double> scales = new HashMap<>();
  private final List<Measurement> measurements = new ArrayList<>();
  private final Map<String, WallValues> walls = new LinkedHashMap<>();
  private final List<Vector2> jumps = new ArrayList<>();
  private final List<Balance> balances = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final double[] x;
  private final double[] y;
  private double[] signature = new double[0];
  private boolean local;
  private UnaryOperator<Expression> now = expression -> expression;
  private UnaryOperator<Expression> smoothing = expression -> expression;
  private boolean brief;

  /** Makes a field of an expression in the solution's fields. */
  public interface FieldSource {
    /** The field. */
    Field of(String name, Expression expression, boolean singular);
  }

  /** Of nodal values, which a discretisation interpolates. */
  public PostProcessor(Domain domain, Discretisation grid, Function<Derivative, double[]> solved) {
    this.domain = domain;
    box = domain.bounds();
    this.grid = grid;
    line = domain instanceof Interval;
    this.solved = solved;
    mesh = grid.mesh();
    source =
        (name, expression, singular) ->
            new GridField(name, singular, local, grid, now(expression), this::nodal);
    x = mesh.x();
    y = mesh.y();
  }

  /** Of fields that can be evaluated anywhere, and need a mesh only to be written and drawn. */
  public PostProcessor(Domain domain, Mesh mesh, FieldSource source) {
    this.domain = domain;
    box = domain.bounds();
    grid = null;
    line = domain instanceof Interval;
    this.mesh = mesh;
    this.source = source;
    solved = derivative -> source.of("", derivative, false).values();
    x = mesh.x();
    y = mesh.y();
  }

  /** The largest finite magnitude. */
  public static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      if (Math.abs(value) > largest && Double.isFinite(value)) {
        largest = Math.abs(value);
      }
    }
    return largest;
  }

  /**
   * Says that the solution is not smooth at some point, whose neighbours must not be trusted afar.
   */
  public void interpolateLocally() {
    local = true;
  }

  /**
   * Sets the time or the parameter, and whether to leave out all but the fields and main
   * quantities.
   */
  void prepare(UnaryOperator<Expression> fixing, boolean mainOnly) {
    now = fixing;
    brief = mainOnly;
  }

  /** An expression at the solution's time and parameter. */
  public Expression now(Expression expression) {
    return now.apply(expression);
  }

  /** Sets how the scheme has smoothed the jumps of its data. */
  void smoothWith(UnaryOperator<Expression> used) {
    smoothing = used;
  }

  /** Given data as the scheme has them, so that their nodal values can be integrated. */
  public Expression smoothed(Expression data) {
    return smoothing.apply(data);
  }

  /** The discretisation. */
  public Discretisation grid() {
    return Objects.requireNonNull(grid);
  }

  /** The discretisation's integrals along walls and paths, which it must offer. */
  public PlaneIntegrals plane() {
    return grid().plane().orElseThrow();
  }

  /** An expression in the solution's fields, at the nodes. */
  public double[] values(Expression expression) {
    return new PointFunction(now(expression)).at(x, y, this::nodal);
  }

  /**
   * The integral of an expression in the solution's fields over a region, by a rule that is refined
   * with the grid. A node where it is not finite counts as 0.
   */
  public double integral(Expression expression) {
    if (expression.is(0)) {
      return 0;
    }
    if (grid != null) {
      return grid.integral(finite(values(expression)));
    }
    Field field = source.of("", expression, false);
    return Totals.inside(((Region) domain).outline(), field::sample, (int) Math.sqrt(x.length));
  }

  /** With 0 in place of each value that is not finite. */
  static double[] finite(double[] values) {
    double[] result = new double[values.length];
    for (int k = 0; k < result.length; k++) {
      result[k] = Double.isFinite(values[k]) ? values[k] : 0;
    }
    return result;
  }

  /** A reported field as {@link #define} makes it, to save evaluating it again at the nodes. */
  public Expression atNodes(Field field) {
    return define(
        "(" + field.name() + " at nodes)", Objects.requireNonNull(nodalValues.get(field.name())));
  }

  /** The solution along a wall. */
  public WallValues wall(String name) {
    return walls.computeIfAbsent(
        name, any -> new WallValues(plane().runs(name), x, y, this::nodal, now));
  }

  /** Whether only the fields and the main quantities are wanted. */
  public boolean isBrief() {
    return brief;
  }

  /** Makes nodal values usable in expressions, though not differentiable. */
  public Expression define(String name, double[] values) {
    added.put(Derivative.of(name), values);
    return Derivative.of(name);
  }

  /** An expression in the solution's fields, at a point. */
  public double at(Expression expression, Point point) {
    return source.of("", expression, false).at(point.x(), point.y());
  }

  private double[] nodal(Derivative derivative) {
    double[] values = added.get(derivative);
    return values != null ? values : solved.apply(derivative);
  }

  /**
   * Reports a field.
   *
   * @param smallestScale its errors are relative to its largest magnitude, but at least to this
   */
  public Field field(String name, Expression expression, boolean singular, double smallestScale) {
    Field field = source.of(name, expression, singular);
    double[] values = field.values();
    fields.add(field);
    nodalValues.put(name, values);
    scales.put(name, Math.max(smallestScale, largest(values)));
    return field;
  }

  /** The size that a reported field's errors are relative to. */
  public double scale(Field field) {
    return Objects.requireNonNull(scales.get(field.name()));
  }

  /** Reports a quantity. */
  public void measure(String name, double value, double scale, Measurement.Role role) {
    measurements.add(new Measurement(name, value, scale, role, Optional.empty()));
  }

  /**
   * Reports a balance, and has the grid rejected if it fails. One with a side that is not finite,
   * or with no scale, says nothing and is left out.
   */
  public void balance(Balance balance) {
    if (!brief && Double.isFinite(balance.imbalance())) {
      balances.add(balance);
      measurements.addAll(balance.measurements());
    }
  }

  /** Adds a warning, which the user sees if this grid gives the answer. */
  public void warn(String warning) {
    warnings.add(warning);
  }

  /** Reports a field's value at a point. */
  public void measureAt(String name, Field field, Point point, Measurement.Role role) {
    double value = field.at(point.x(), point.y());
    // The largest value of a singular field says nothing of its size elsewhere.
    double scale = field.isSingular() && Double.isFinite(value) ? Math.abs(value) : scale(field);
    measurements.add(
        new Measurement(
            name,
            value,
            scale,
            Double.isFinite(value) ? role : Measurement.Role.HIDDEN,
            Optional.of(new Measurement.Site(field.name(), point))));
  }

  /**
   * Reports NAME_min and NAME_max with their places, unless the field is singular; returns the two.
   */
  public List<Extremum> extrema(Field field, Measurement.Role role) {
    if (field.isSingular() || (brief && role != Measurement.Role.MAIN)) {
      return List.of();
    }
    return extrema(
        field.name(),
        field,
        role,
        x,
        y,
        Objects.requireNonNull(nodalValues.get(field.name())),
        new Point(box.left(), line ? 0 : box.bottom()),
        new Point(box.right(), line ? 0 : box.top()));
  }

  /** Reports NAME_min and NAME_max of a field on a line along x or y, with their places. */
  public void extremaOnLine(String name, Field field, Point from, Point to) {
    if (brief) {
      return;
    }
    Lattice points = new Lattice(onLine(from.x(), to.x(), x), onLine(from.y(), to.y(), y));
    extrema(
        name,
        field,
        Measurement.Role.OTHER,
        points.allX(),
        points.allY(),
        field.sample(points.x(), points.y()),
        from,
        to);
  }

  /** The points to start a search from: at least twice as many as the grid has along the line. */
  private static double[] onLine(double start, double end, double[] nodes) {
    if (start == end) {
      return new double[] {start};
    }
    Set<Double> lines = new HashSet<>();
    for (double node : nodes) {
      lines.add(node);
    }
    return Line.stretched(start, end, Math.max(LINE_POINTS, 2 * lines.size() - 1), 1);
  }

  private List<Extremum> extrema(
      String name,
      Field field,
      Measurement.Role role,
      double[] atX,
      double[] atY,
      double[] values,
      Point from,
      Point to) {
    boolean onLine = from.x() == to.x() || from.y() == to.y();
    CornerCells skipped = new CornerCells(onLine ? List.of() : jumps, x, y);
    List<Extremum> both = new ArrayList<>();
    for (int sign = -1; sign <= 1; sign += 2) {
      Extremum found =
          Extremum.find(
              skipped.blank(role == Measurement.Role.MAIN ? field::sample : field::sketch),
              sign,
              atX,
              atY,
              skipped.blank(atX, atY, values),
              from,
              to);
      if (!onLine && domain instanceof Region region && !(region instanceof Rectangle)) {
        Extremum better = found.alongWall(field, sign, region.outline(), scale(field));
        found = skipped.contains(better.place().x(), better.place().y()) ? found : better;
      }
      String label = name + (sign < 0 ? "_min" : "_max");
      measureAt(label, field, found.place(), role);
      if (from.x() != to.x()) {
        measure(label + "_x", found.place().x(), box.width(), Measurement.Role.PLACE);
      }
      if (from.y() != to.y()) {
        measure(label + "_y", found.place().y(), box.height(), Measurement.Role.PLACE);
      }
      both.add(found);
    }
    return both;
  }

  /**
   * Says that fields have a different limit along each ray into a corner. Later extrema leave out
   * the cell there, where interpolation is no guide; see {@link #includeLimit}.
   */
  public void jumpAt(Vector2 corner) {
    if (!brief) {
      jumps.add(corner);
    }
  }

  /**
   * Lets a field's limit at a corner, which no node holds, take the place of the reported minimum
   * (sign -1) or maximum (1) if it exceeds that; or else a peak that the field has close by. The
   * limit's error is the field's change just inside, since it may pass its limit within a cell.
   *
   * @param ray the unit vector along which the field has this limit
   */
  public void includeLimit(Field field, int sign, Extremum limit, Vector2 ray) {
    String label = field.name() + (sign < 0 ? "_min" : "_max");
    Optional<Measurement> reported =
        measurements.stream().filter(one -> one.name().equals(label)).findFirst();
    if (reported.isEmpty()
        || sign * (limit.value() - reported.get().value()) < -RIVAL * scale(field)) {
      return;
    }
    Vector2 corner = new Vector2(limit.place().x(), limit.place().y());
    // A field without a grid is as good inside the mesh's first cell as anywhere.
    double cell = CornerCells.radius(corner, x, y) / (grid == null ? 16 : 1);
    Extremum best =
        limit.orPeakAlong(ray, cell, new CornerCells(jumps, x, y).blank(field::sample), sign, box);
    if (!(sign * (best.value() - reported.get().value()) > 1e-7 * scale(field))) {
      return;
    }
    Vector2 inside = corner.plus(ray.times(2 * cell));
    Point site = best.equals(limit) ? new Point(inside.x(), inside.y()) : best.place();
    Map<String, Double> values =
        Map.of(label, best.value(), label + "_x", best.place().x(), label + "_y", best.place().y());
    measurements.replaceAll(
        one ->
            new Measurement(
                one.name(),
                values.getOrDefault(one.name(), one.value()),
                one.scale(),
                one.role(),
                one.name().equals(label)
                    ? Optional.of(new Measurement.Site(field.name(), site))
                    : one.site()));
  }

  /** Lets a field's convergence as a whole tell how fast errors fall. */
  public void track(Field field) {
    if (brief) {
      return;
    }
    Lattice lattice = inside(SIGNATURE_POINTS);
    double[] samples = field.sample(lattice.x(), lattice.y());
    int start = signature.length;
    signature = Arrays.copyOf(signature, start + samples.length);
    double scale = Math.max(largest(samples), 1e-6 * scale(field));
    for (int k = 0; k < samples.length; k++) {
      signature[start + k] = samples[k] / scale;
    }
  }

  /** Holds a field to the tolerance all over, where its extrema say too little of it. */
  public void hold(Field field) {
    if (brief) {
      return;
    }
    Lattice lattice = inside(CHECK_POINTS);
    double[] samples = field.sample(lattice.x(), lattice.y());
    for (int k = 0; k < samples.length; k++) {
      if (Double.isFinite(samples[k])) {
        measure(
            "check " + k + " " + field.name(), samples[k], scale(field), Measurement.Role.CHECK);
      }
    }
  }

  private Lattice inside(int count) {
    return line
        ? new Lattice(Lattice.inside(box, 4 * count).x(), new double[1])
        : Lattice.inside(box, count);
  }

  static String probeName(int index, Field field) {
    return "probe " + index + " " + field.name();
  }

  Observation finish(List<Point> probes) {
    return finish(probes, true);
  }

  Observation finish(List<Point> probes, boolean held) {
    for (int k = 0; k < probes.size(); k++) {
      for (Field field : fields) {
        measureAt(
            probeName(k, field),
            field,
            probes.get(k),
            field.isSingular() || !held ? Measurement.Role.HIDDEN : Measurement.Role.CHECK);
      }
    }
    Map<String, Table> tables = new LinkedHashMap<>();
    walls.forEach(
        (name, wall) -> {
          if (wall.hasReports()) {
            tables.put(name, wall.table());
          }
        });
    return new Observation(
        box,
        mesh,
        List.copyOf(fields),
        List.copyOf(measurements),
        signature,
        tables,
        List.copyOf(balances),
        List.copyOf(warnings));
  }
}
