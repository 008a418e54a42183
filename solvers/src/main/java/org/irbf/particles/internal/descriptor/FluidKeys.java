package org.irbf.particles.internal.descriptor;

import static org.irbf.internal.descriptor.ValueType.CONSTANT;
import static org.irbf.internal.descriptor.ValueType.FILE;
import static org.irbf.internal.descriptor.ValueType.INTEGER;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.irbf.internal.descriptor.Key;
import org.irbf.internal.descriptor.Settings;
import org.irbf.particles.LennardJones;

/** The table {@code [fluid]}: the particles of a Lennard-Jones fluid, and how they start. */
final class FluidKeys {
  private static final Key<Integer> PARTICLES =
      Key.optional(
          "particles",
          INTEGER,
          "So many particles on a lattice: face-centred for 4 k^3, otherwise simple cubic with the"
              + " vacancies spread evenly.");
  private static final Key<List<List<Double>>> POSITIONS =
      Key.optional(
          "positions",
          CONSTANT.tuple("[x, y, z]").list(),
          "The place of each particle, in place of a lattice.");
  private static final Key<Path> XYZ_FILE =
      Key.optional(
          "file",
          FILE,
          "An XYZ file, in place of a lattice. Its last frame is read, with the Lattice and velo of"
              + " extended XYZ; species are ignored.");
  private static final Key<Double> DENSITY =
      Key.optional("density", CONSTANT, "Particles in a unit of volume.");
  private static final Key<Double> BOX =
      Key.optional(
              "box",
              CONSTANT,
              "With positions or a file, the side of the cube, in place of the density. Positions"
                  + " are not rescaled.")
          .withDefaultInWords("the file's");
  private static final Key<Double> TEMPERATURE =
      Key.optional(
              "temperature",
              CONSTANT,
              "Of the start: equal speeds in random directions, with no momentum.")
          .withDefaultInWords("1, or the file's velocities");
  private static final Key<List<List<Double>>> VELOCITIES =
      Key.optional(
          "velocities",
          CONSTANT.tuple("[u, v, w]").list(),
          "The velocity of each particle, in place of a temperature.");
  private static final Key<Double> CUTOFF =
      Key.optional(
              "cutoff",
              CONSTANT,
              "The reach of the force, from 1 to half the box. 2^(1/6) gives the"
                  + " Weeks-Chandler-Andersen fluid.")
          .withDefault(LennardJones.DEFAULT_CUTOFF);
  private static final Key<Integer> SEED =
      Key.optional("seed", INTEGER, "For the random directions.")
          .withDefault(LennardJones.DEFAULT_SEED);

  static final List<Key<?>> KEYS =
      List.of(PARTICLES, POSITIONS, XYZ_FILE, DENSITY, BOX, TEMPERATURE, VELOCITIES, CUTOFF, SEED);

  private FluidKeys() {}

  static LennardJones read(Settings table) {
    if (Stream.of(PARTICLES, POSITIONS, XYZ_FILE).filter(table::has).count() != 1) {
      throw table.error("give one of the keys particles, positions and file");
    }
    refuseBoth(table, DENSITY, BOX);
    refuseBoth(table, PARTICLES, BOX);
    refuseBoth(table, TEMPERATURE, VELOCITIES);
    LennardJones fluid = table.has(PARTICLES) ? lattice(table) : placed(table);
    fluid = table.apply(TEMPERATURE, fluid, LennardJones::temperature);
    fluid = table.apply(VELOCITIES, fluid, (before, rows) -> before.velocities(flat(rows)));
    fluid = table.apply(CUTOFF, fluid, LennardJones::cutoff);
    return table.apply(SEED, fluid, (before, seed) -> before.seed(seed));
  }

  private static void refuseBoth(Settings table, Key<?> one, Key<?> other) {
    if (table.has(one) && table.has(other)) {
      throw table.error(other, "this cannot be given with " + one.name());
    }
  }

  private static LennardJones lattice(Settings table) {
    int count = table.get(PARTICLES);
    double density = table.get(DENSITY);
    return table.build(() -> LennardJones.lattice(count, density));
  }

  private static LennardJones placed(Settings table) {
    double[] positions = flat(table.find(POSITIONS).orElse(List.of()));
    XyzFrame listed = new XyzFrame(positions, new double[0], OptionalDouble.empty());
    XyzFrame frame = table.apply(XYZ_FILE, listed, (none, file) -> XyzFrame.last(file));
    double box = box(table, frame);
    LennardJones fluid = table.build(() -> LennardJones.at(frame.positions(), box));
    return frame.velocities().length == 0
        ? fluid
        : table.build(() -> fluid.velocities(frame.velocities()));
  }

  private static double box(Settings table, XyzFrame frame) {
    if (table.has(DENSITY)) {
      double density = table.get(DENSITY);
      return table.build(() -> LennardJones.boxFor(frame.positions().length / 3, density));
    }
    return table.has(BOX)
        ? table.get(BOX)
        : frame.box().orElseThrow(() -> table.error("give the density, or the side of the box"));
  }

  private static double[] flat(List<List<Double>> rows) {
    return rows.stream().flatMap(List::stream).mapToDouble(Double::doubleValue).toArray();
  }
}
