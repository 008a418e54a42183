package org.irbf.particles;

import java.util.Arrays;
import java.util.function.Consumer;
import org.irbf.Internal;
import org.irbf.InvalidInputException;
import org.irbf.internal.text.Numbers;
import org.irbf.method.Analysis;

/**
 * Particles of unit mass in a periodic cube, with the pair potential 4 (r^-12 - r^-6), cut off and
 * shifted to 0 there. Immutable: each setter returns a changed copy.
 */
public final class LennardJones {
  /** The cutoff unless another is given. */
  @Internal public static final double DEFAULT_CUTOFF = 2.5;

  /** The seed unless another is given. */
  @Internal public static final int DEFAULT_SEED = 1;

  private static final int MOST_PARTICLES = 10_000_000;

  private final double box;
  private final double[] positions;
  private final String source;
  private double[] velocities = new double[0];
  private double temperature = 1;
  private double cutoff = DEFAULT_CUTOFF;
  private long seed = DEFAULT_SEED;

  private LennardJones(double box, double[] positions, String source) {
    this.box = box;
    this.positions = positions;
    this.source = source;
  }

  /**
   * So many particles on a lattice: face-centred if there are 4 k^3, and otherwise simple cubic,
   * with any vacancies spread evenly.
   */
  public static LennardJones lattice(int particles, double density) {
    requireCount(particles, "particles");
    double box = boxFor(particles, density);
    return new LennardJones(box, Packing.lattice(particles, box), "fluid.density");
  }

  /** Particles at these places, x, y and z of each in turn, in a cube with this side. */
  public static LennardJones at(double[] positions, double box) {
    requireCount(positions.length / 3, "positions");
    require(box > 0 && box < 1e6, "box", "the side of the box must be positive, and below 1e6");
    require(
        positions.length % 3 == 0
            && Arrays.stream(positions).allMatch(value -> Math.abs(value) < 1e6 * box),
        "positions",
        "each particle needs three finite coordinates, within a million boxes of the origin");
    return new LennardJones(box, positions.clone(), "fluid.positions");
  }

  /** The side of the cube that holds so many particles at a density. */
  @Internal
  public static double boxFor(int particles, double density) {
    require(
        density >= 1e-9 && Double.isFinite(density),
        "density",
        "the density must be positive, and at least 1e-9");
    return Math.cbrt(particles / density);
  }

  private static void requireCount(int particles, String key) {
    require(
        particles >= 2 && particles <= MOST_PARTICLES,
        key,
        "there must be from 2 to " + MOST_PARTICLES + " particles");
  }

  private static void require(boolean condition, String key, String message) {
    if (!condition) {
      throw new InvalidInputException("fluid." + key, message);
    }
  }

  private LennardJones changed(Consumer<LennardJones> change) {
    LennardJones copy = new LennardJones(box, positions, source);
    copy.velocities = velocities;
    copy.temperature = temperature;
    copy.cutoff = cutoff;
    copy.seed = seed;
    change.accept(copy);
    return copy;
  }

  /**
   * Starting with equal speeds in random directions, and no momentum, at this temperature;
   * otherwise at 1.
   */
  public LennardJones temperature(double value) {
    require(value >= 0 && value < 1e12, "temperature", "the temperature must be from 0 to 1e12");
    return changed(
        copy -> {
          copy.temperature = value;
          copy.velocities = new double[0];
        });
  }

  /** Starting with these velocities, laid out as the positions are. */
  public LennardJones velocities(double[] values) {
    require(
        values.length == positions.length
            && Arrays.stream(values).allMatch(value -> Math.abs(value) < 1e9),
        "velocities",
        "each particle needs three finite components of velocity");
    return changed(copy -> copy.velocities = values.clone());
  }

  /**
   * With no force beyond this distance; otherwise 2.5. At 2^(1/6) it is the Weeks-Chandler-Andersen
   * fluid.
   */
  public LennardJones cutoff(double distance) {
    require(distance >= 1, "cutoff", "the cutoff must be at least 1, the diameter of a particle");
    return changed(copy -> copy.cutoff = distance);
  }

  /** With other random directions. */
  public LennardJones seed(long value) {
    return changed(copy -> copy.seed = value);
  }

  /** The fluid, ready to move. */
  Dynamics dynamics(Analysis analysis) {
    Fluid.requireApart(positions, box, source);
    require(
        cutoff <= box / 2,
        "cutoff",
        "the cutoff, "
            + Numbers.rounded(cutoff, 6)
            + ", may be at most half the side of the box, "
            + Numbers.rounded(box, 6)
            + "; shorten it, or take more particles");
    int count = positions.length / 3;
    Fluid.requireMemory(count, box, cutoff, analysis.count());

    return new Fluid(
        new Snapshot(
            analysis.start(),
            positions,
            velocities.length > 0 ? velocities : Packing.velocities(count, temperature, seed)),
        box,
        cutoff);
  }
}
