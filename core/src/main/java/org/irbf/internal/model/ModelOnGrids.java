package org.irbf.internal.model;

import java.util.ArrayList;
import java.util.List;
import org.irbf.geometry.Point;
import org.irbf.internal.analysis.GridSequence;
import org.irbf.internal.analysis.NonlinearSystem;
import org.irbf.internal.analysis.Observation;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.system.DiscreteSystem;
import org.irbf.internal.system.Discretisation;
import org.irbf.internal.system.Equations;
import org.irbf.internal.system.GridFamily;
import org.irbf.internal.system.Layout;
import org.irbf.internal.system.Unknown;
import org.irbf.method.LinearSolver;
import org.irbf.method.Method;

/** A model on the grids of a scheme, as the analyses want it. */
final class ModelOnGrids implements GridSequence<ModelOnGrids.Saved> {
  private static final int SMALL_GRID = 1500;

  private final Model model;
  private final List<Integer> fixed;
  private final Equations equations;
  private final GridFamily family;
  private final List<List<Integer>> grids;
  private final LinearSolver solver;
  private final List<Point> probes;

  /** Each unknown's data on a grid. */
  record Saved(Discretisation grid, List<double[]> data) {}

  ModelOnGrids(Model model, GridFamily family, Method method, List<Point> probes) {
    this.model = model;
    fixed = method.grid();
    this.family = family;
    this.probes = probes;
    equations = model.equations();
    grids = family.sequence();
    solver = method.solver().resolved();
  }

  @Override
  public List<List<Integer>> grids() {
    return grids;
  }

  @Override
  public double bytes(List<Integer> grid) {
    return family.bytes(grid, equations, solverFor(grid).isDense());
  }

  /** A large grid that only leads up to the user's, or checks it, is not worth a dense solve. */
  private LinearSolver solverFor(List<Integer> grid) {
    long nodes = 1;
    for (int count : grid) {
      nodes *= count;
    }
    return fixed.isEmpty() || fixed.equals(grid) || nodes < SMALL_GRID
        ? solver
        : LinearSolver.KRYLOV;
  }

  @Override
  public String describe(double fraction) {
    return model.describe(fraction);
  }

  @Override
  public boolean hasGuess() {
    return model.hasGuess();
  }

  @Override
  public double timeScale() {
    return model.timeScale();
  }

  @Override
  public double assuredOrder() {
    return family.assuredOrder();
  }

  @Override
  public double negligibleShare() {
    return probes.isEmpty() ? 1e-3 : 1e-6;
  }

  @Override
  public Stage<Saved> open(List<Integer> shape, Arena arena) {
    return new OnOneGrid(family.create(shape), solverFor(shape), arena);
  }

  private final class OnOneGrid implements Stage<Saved> {
    private final Discretisation grid;
    private final Device device;
    private final DiscreteSystem system;
    private final List<Unknown> unknowns = equations.unknowns();

    OnOneGrid(Discretisation grid, LinearSolver solver, Arena arena) {
      this.grid = grid;
      device = arena.device();
      system = new DiscreteSystem(arena, grid, equations, solver);
    }

    @Override
    public NonlinearSystem system() {
      return system;
    }

    @Override
    public void guess(Matrix x) {
      for (Unknown unknown : unknowns) {
        if (unknown.guess().isEmpty()) {
          continue;
        }
        Layout layout = grid.layout(unknown.space());
        double[] values =
            new PointFunction(unknown.guess().get().minus(unknown.known()))
                .at(grid.mesh().x(), grid.mesh().y());
        double[] data = new double[layout.size()];
        for (int node = 0; node < values.length; node++) {
          data[layout.nodalData()[node]] = values[node];
        }
        device.upload(data, system.data(unknown, x));
      }
    }

    @Override
    public void restore(Saved solution, Matrix x) {
      for (int k = 0; k < unknowns.size(); k++) {
        device.upload(
            grid.transfer(unknowns.get(k).space(), solution.grid(), solution.data().get(k)),
            system.data(unknowns.get(k), x));
      }
    }

    @Override
    public Saved save(Matrix x) {
      List<double[]> data = new ArrayList<>();
      for (Unknown unknown : unknowns) {
        data.add(device.download(system.data(unknown, x)));
      }
      return new Saved(grid, data);
    }

    @Override
    public double roughness(Matrix x) {
      double worst = 0;
      for (int k = 0; k < unknowns.size(); k++) {
        double[] values = system.read(x).apply(Derivative.of(unknowns.get(k).name()));
        worst = Math.max(worst, grid.alternation(values) / system.spread(k, x));
      }
      return worst / family.largestAlternation();
    }

    @Override
    public Observation observe(Matrix x) {
      Survey survey = new Survey(model.domain(), grid, system.read(x));
      model.observe(survey);
      return survey.finish(probes);
    }
  }
}
