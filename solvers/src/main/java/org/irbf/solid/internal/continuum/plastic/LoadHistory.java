package org.irbf.solid.internal.continuum.plastic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.irbf.geometry.Point;
import org.irbf.internal.analysis.path.IrreversibleSystem;
import org.irbf.internal.analysis.time.Timeline;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.discretisation.blended.BlendedSpace;
import org.irbf.internal.discretisation.blended.Sampling;
import org.irbf.internal.model.PostProcessor;
import org.irbf.internal.model.Request;
import org.irbf.internal.outline.Vector2;
import org.irbf.internal.roots.Roots;
import org.irbf.internal.sampling.Location;
import org.irbf.solid.internal.Hold;
import org.irbf.solid.internal.Loading;
import org.irbf.solid.internal.continuum.weakform.Element;
import org.irbf.solid.internal.continuum.weakform.Equilibrium;
import org.irbf.solid.internal.continuum.weakform.Spring;
import org.irbf.solid.internal.continuum.weakform.WeakForm;

/**
 * A plastic body along its history of loads, with a row for each state that it reaches. The pattern
 * is the way in which the loads change, or else the held walls move. Load and displacement are
 * measured along it, so that the area under their curve is the work done.
 */
final class LoadHistory extends Equilibrium implements IrreversibleSystem {
  private static final int SAMPLES = 37;
  private static final int TURN_ROUNDS = 10;

  private final Device device;
  private final WeakForm form;
  private final Loading loading;
  private final WeakForm.Loads pattern;

  /** The largest motion of a held wall in the pattern. */
  private final double stroke;

  private final List<Spring> probes = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private boolean ramping = true;
  private boolean marching;
  private final Timeline timeline;

  /** The loads on the two sides of a jump that is being crossed; otherwise empty. */
  private List<Loading> leap = List.of();

  /** Those of the last committed state. */
  private Loading reached;

  private double parameter;
  private double[] state;

  /** A state on the way; the probes have u and v each. */
  @SuppressWarnings("ArrayRecordComponent") // Bulk data that is never compared.
  record Row(
      double parameter, double load, double displacement, double plasticStrain, double[] probes) {}

  /**
   * At first the parameter is a factor on the loads at the start of the analysis.
   *
   * @param timeline of the coarsest grid
   */
  LoadHistory(Arena arena, WeakForm form, Request request, Timeline timeline) {
    super(arena, form);
    this.form = form;
    device = arena.device();
    loading = form.solid().loading();
    this.timeline = timeline;
    reached = loading;
    state = new double[form.size()];
    Loading peak = loading.varies() ? furthest(request.analysis().end()) : loading;
    double start = loading.varies() ? -1 : 0;
    pattern = form.loads(peak, 1, loading, start);
    stroke = Math.max(PostProcessor.largest(pattern.held()), strokeAtEnds(peak, start));
    for (Location place : request.probes()) {
      Point probe = new Point(place.along(0), place.along(1));
      BlendedSpace.Rows value = form.space().valueAt(new Vector2(probe.x(), probe.y()));
      IntStream.range(0, 2)
          .forEach(field -> probes.add(new Spring(value, form.fields(), field, 1)));
    }
    setParameter(0);
    keep();
  }

  /** The quadrature points stop short of a wall's ends, which move furthest if it turns. */
  private double strokeAtEnds(Loading peak, double start) {
    List<Hold> from = loading.sampledHolds();
    List<Hold> to = peak.sampledHolds();
    return IntStream.range(0, from.size())
        .mapToDouble(k -> Math.abs(to.get(k).value() + start * from.get(k).value()))
        .max()
        .orElse(0);
  }

  /** The loads at the moment when they differ most from the first. */
  private Loading furthest(double end) {
    Loading furthest = loading;
    WeakForm.Loads largest = form.loads(loading, 0);
    DoubleStream moments =
        timeline.isEventful()
            ? Arrays.stream(timeline.times()).map(timeline::dataTime)
            : IntStream.rangeClosed(1, SAMPLES)
                .mapToDouble(k -> loading.now() + (end - loading.now()) * k / SAMPLES);
    for (double moment : moments.toArray()) {
      Loading later = loading.at(moment);
      WeakForm.Loads change = form.loads(later, 1, loading, -1);
      // The first of several equal swings gives the sign.
      boolean larger =
          change.total() > 1.05 * largest.total()
              || (largest.total() == 0
                  && PostProcessor.largest(change.held())
                      > 1.05 * PostProcessor.largest(largest.held()));
      largest = larger ? change : largest;
      furthest = larger ? later : furthest;
    }
    return furthest;
  }

  /** Whether anything acts at the start of the analysis. */
  boolean startsLoaded() {
    WeakForm.Loads first = form.loads(loading, 1);
    return first.total() > 0 || PostProcessor.largest(first.held()) > 0;
  }

  /** From now on the parameter is the analysis's own, and the rows start anew. */
  void begin() {
    ramping = false;
    Row last = last();
    rows.clear();
    rows.add(
        new Row(
            loading.now(), last.load(), last.displacement(), last.plasticStrain(), last.probes()));
  }

  List<Row> rows() {
    return rows;
  }

  Row last() {
    return rows.get(rows.size() - 1);
  }

  /** Evaluates the last committed state again, with no further flow. */
  void settle() {
    leap = List.of();
    parameter = last().parameter();
    apply(form.loads(ramping ? loading : reached, factor()), 0);
    setFraction(0);
    residual(state);
  }

  /** The last committed state. */
  double[] state() {
    return state;
  }

  @Override
  public void setParameter(double value) {
    parameter = value;
    if (leap.isEmpty()) {
      apply(form.loads(current(), factor()), ramping ? 0 : value - last().parameter());
    } else {
      apply(form.loads(leap.get(0), 1 - value, leap.get(1), value), 0);
    }
  }

  private void apply(WeakForm.Loads loads, double duration) {
    double viscosity = form.solid().material().viscosity();
    load(loads, viscosity == 0 ? 0 : viscosity / duration);
  }

  private Loading current() {
    return ramping
        ? loading
        : leap.isEmpty()
            ? loading.at(marching ? timeline.dataTime(parameter) : parameter)
            : leap.get(1);
  }

  /** The loads of the last state are {@link #factor} times these. */
  Loading loading() {
    return reached;
  }

  /** Whether the loads jump between two moments that almost coincide. */
  boolean jumps(double before, double after) {
    WeakForm.Loads change = change(before, after);
    return change.total() > 1e-6 * pattern.total()
        || PostProcessor.largest(change.held()) > 1e-6 * Math.max(stroke, Double.MIN_NORMAL);
  }

  private WeakForm.Loads change(double before, double after) {
    return form.loads(loading.at(after), 1, loading.at(before), -1);
  }

  /**
   * Whether the loads jump or turn back at the events of the timeline, where no path can be
   * followed.
   */
  boolean isAbrupt() {
    double[] times = timeline.times();
    double way = times[0] == loading.now() ? 1 : -1;
    for (int k = 1; k < times.length && timeline.isEventful(); k++) {
      double from = timeline.dataTime(times[k - 1], times[k - 1]);
      WeakForm.Loads change = change(from, timeline.dataTime(times[k]));
      if (jumps(k == 1 ? times[0] : timeline.dataTime(times[k - 1]), from)
          || way * Sampling.dot(change.forces(), pattern.forces()) < 0
          || way * Sampling.dot(change.held(), pattern.held()) < 0) {
        return true;
      }
    }
    return false;
  }

  /** Moves those of some times at which the loads turn back onto the turning points themselves. */
  double[] ontoTurns(double[] times) {
    double[] moved = times.clone();
    double[] levels =
        timeline.isEventful() ? Arrays.stream(times).map(this::level).toArray() : new double[0];
    for (int k = 1; k + 1 < levels.length; k++) {
      double rise = levels[k] - levels[k - 1];
      if (rise * (levels[k + 1] - levels[k]) < 0
          && !timeline.isStop(times[k])
          && !timeline.isStop(times[k - 1])) {
        double apart = 1e-5 * (times[k + 1] - moved[k - 1]);
        Roots.Bracket turn =
            Roots.bisect(
                time -> rise * (level(time + apart) - level(time - apart)) > 0,
                moved[k - 1],
                times[k + 1],
                TURN_ROUNDS);
        moved[k] = (turn.holds() + turn.fails()) / 2;
      }
    }
    return moved;
  }

  /** How far the loads reach along the pattern at a time. */
  private double level(double time) {
    WeakForm.Loads loads = form.loads(loading.at(timeline.dataTime(time)), 1);
    return pattern.total() > 0
        ? Sampling.dot(loads.forces(), pattern.forces())
        : Sampling.dot(loads.held(), pattern.held());
  }

  /**
   * From now on the parameter goes from 0 to 1 while no time passes, and the loads to those of a
   * moment.
   */
  void leapTo(double moment) {
    leap = List.of(reached, loading.at(moment));
  }

  /**
   * From now on the parameter is the analysis's own, and steps read the loads of their own stage.
   */
  void march() {
    leap = List.of();
    marching = true;
  }

  double factor() {
    return ramping ? parameter : 1;
  }

  @Override
  public void commit(Matrix x) {
    state = device.download(x);
    remember(state);
    reached = current();
    keep();
  }

  private void keep() {
    double load;
    double displacement;
    if (pattern.total() > 0) {
      load = pattern.total() * along(loads().forces(), pattern.forces());
      displacement = Sampling.dot(state, pattern.forces()) / pattern.total();
    } else {

      load = stroke == 0 ? 0 : Sampling.dot(reactions(), pattern.held()) / stroke;
      displacement =
          PostProcessor.largest(pattern.held()) == 0
              ? 0
              : stroke * along(loads().held(), pattern.held());
    }
    rows.add(
        new Row(
            leap.isEmpty() ? parameter : last().parameter(),
            load,
            displacement,
            PostProcessor.largest(material().record("plastic_strain")),
            probes.stream().mapToDouble(probe -> probe.tensions(state)[0]).toArray()));
  }

  /** The multiple of a direction that is nearest to a vector. */
  private static double along(double[] vector, double[] direction) {
    return Sampling.dot(vector, direction) / Sampling.dot(direction, direction);
  }

  /** The root mean square of von Mises's stress, over the yield stress. */
  @Override
  public double overload() {
    double[] stress = material().record("von_mises");
    double sum = 0;
    for (Element element : form.elements()) {
      for (int point = 0; point < element.points(); point++) {
        sum += element.cell().weights()[point] * Math.pow(stress[element.firstPoint() + point], 2);
      }
    }
    return Math.sqrt(sum / form.solid().outline().area()) / form.solid().material().yieldStress();
  }
}
