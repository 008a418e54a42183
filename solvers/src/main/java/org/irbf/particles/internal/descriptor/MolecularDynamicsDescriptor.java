package org.irbf.particles.internal.descriptor;

import static org.irbf.internal.descriptor.ValueType.FORMULA;

import java.util.List;
import java.util.Map;
import org.irbf.formula.Formula;
import org.irbf.internal.descriptor.Key;
import org.irbf.internal.descriptor.Settings;
import org.irbf.internal.descriptor.ValueType;
import org.irbf.internal.descriptor.model.CaseSettings;
import org.irbf.internal.descriptor.model.ModelDescriptor;
import org.irbf.internal.descriptor.model.Plot;
import org.irbf.internal.descriptor.model.Presentation;
import org.irbf.particles.MolecularDynamics;
import org.irbf.particles.Trajectory;
import org.irbf.problem.Problem;
import org.irbf.result.Solution;
import org.irbf.result.Table;

/** The model {@code molecular-dynamics}. */
public final class MolecularDynamicsDescriptor extends ModelDescriptor {
  private static final Key<Settings> FLUID =
      Key.optional(
          "fluid", ValueType.table(FluidKeys.KEYS), "A Lennard-Jones fluid in a periodic cube.");
  private static final Key<Map<String, Formula>> ACCELERATIONS =
      Key.optional(
          "accelerations",
          FORMULA.byName(),
          "In place of a fluid, the second derivative in time of each coordinate, up to 1000: an"
              + " expression in the coordinates, t and the parameters.");
  private static final Key<Formula> ENERGY =
      Key.optional(
          "energy", FORMULA, "An expression in the coordinates and their rates, for the history.");
  private static final Key<Formula> START =
      Key.optional(
              Key.ANY_NAME, FORMULA, "The first value of a coordinate; NAME_t is its first rate.")
          .withDefaultInWords("0");

  /** Declares the model. */
  public MolecularDynamicsDescriptor() {
    super(
        "Particles that move by Newton's law: a Lennard-Jones fluid, or a system that you type.",
        "molecular-dynamics.md",
        MolecularDynamics.SCHEMES);
    declareKeys(List.of(FLUID, ACCELERATIONS, ENERGY));
    declareInitialKeys(List.of(START));
    declareNoDomain();
  }

  @Override
  public Problem<?, ?> read(CaseSettings settings) {
    if (settings.has(FLUID) == settings.has(ACCELERATIONS)) {
      throw settings.error(FLUID, "give either a table [fluid] or a table [accelerations]");
    }
    MolecularDynamics problem;
    if (settings.has(FLUID)) {
      problem = MolecularDynamics.fluid(FluidKeys.read(settings.get(FLUID)));
    } else {
      Map<String, Formula> accelerations = settings.get(ACCELERATIONS);
      problem = settings.build(() -> MolecularDynamics.system(accelerations));
    }
    problem = settings.applyInitial(problem, MolecularDynamics::initial);
    return settings.apply(ENERGY, problem, MolecularDynamics::energy);
  }

  @Override
  public Presentation present(Solution solution) {
    Presentation shown = new Presentation(solution);
    if (!(solution instanceof Trajectory run) || run.box().isEmpty()) {
      return shown;
    }
    Table pairs = run.radialDistribution();
    return shown
        .text("trajectory.xyz", (out, digits) -> XyzFrame.write(run, out, digits))
        .table("radial-distribution.csv", pairs)
        .lead(
            "radial-distribution",
            "The density of pairs at each distance, over that of an ideal gas.",
            new Plot.Graph(pairs, new Plot.Column("r", "r"), new Plot.Column("g", "g")));
  }
}
