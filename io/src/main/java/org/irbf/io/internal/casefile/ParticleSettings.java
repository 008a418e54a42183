package org.irbf.io.internal.casefile;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.irbf.InvalidInputException;
import org.irbf.formula.Formula;
import org.irbf.internal.model.Parameters;
import org.irbf.particles.LennardJones;
import org.irbf.particles.MolecularDynamics;
import org.irbf.problem.Problem;

/** Reads {@code [fluid]} or {@code [accelerations]}. */
final class ParticleSettings {
  private static final List<String> SOURCES = List.of("particles", "positions", "file");

  private ParticleSettings() {}

  static Problem<?, ?> problem(Setting root, Parameters parameters) {

    Map<String, Formula> accelerations = new LinkedHashMap<>();
    root.table("accelerations")
        .entries()
        .forEach((name, value) -> accelerations.put(name, value.formula()));
    MolecularDynamics problem =
        root.get("fluid").isPresent()
            ? MolecularDynamics.fluid(fluid(root.require("fluid"), parameters))
            : build(root.require("accelerations"), () -> MolecularDynamics.system(accelerations));
    for (Map.Entry<String, Setting> entry : root.table("initial").entries().entrySet()) {
      MolecularDynamics before = problem;
      problem =
          entry.getValue().use(() -> before.initial(entry.getKey(), entry.getValue().formula()));
    }
    MolecularDynamics started = problem;
    return root.get("energy")
        .map(energy -> energy.use(() -> started.energy(energy.formula())))
        .orElse(started);
  }

  private static LennardJones fluid(Setting table, Parameters parameters) {
    table.allow(
        List.of(
            "particles",
            "positions",
            "file",
            "density",
            "box",
            "temperature",
            "velocities",
            "cutoff",
            "seed"));
    if (SOURCES.stream().filter(key -> table.get(key).isPresent()).count() != 1) {
      throw table.error("give one of the keys particles, positions and file");
    }
    for (List<String> rivals :
        List.of(
            List.of("density", "box"),
            List.of("particles", "box"),
            List.of("temperature", "velocities"))) {
      if (rivals.stream().allMatch(key -> table.get(key).isPresent())) {
        throw table.require(rivals.get(1)).error("this cannot be given with " + rivals.get(0));
      }
    }
    LennardJones fluid = particles(table, parameters);
    for (Map.Entry<String, Setting> entry : table.entries().entrySet()) {
      Setting value = entry.getValue();
      LennardJones before = fluid;
      fluid =
          value.use(
              () ->
                  switch (entry.getKey()) {
                    case "temperature" -> before.temperature(value.constant(parameters));
                    case "velocities" -> before.velocities(vectors(value, parameters));
                    case "cutoff" -> before.cutoff(value.constant(parameters));
                    case "seed" -> before.seed(value.integer());
                    default -> before;
                  });
    }
    return fluid;
  }

  private static LennardJones particles(Setting table, Parameters parameters) {
    if (table.get("particles").isPresent()) {
      int count = table.require("particles").integer();
      double density = table.require("density").constant(parameters);
      return build(table, () -> LennardJones.lattice(count, density));
    }
    XyzFrame frame =
        table
            .get("file")
            .map(file -> file.use(() -> XyzFrame.last(file.path())))
            .orElseGet(
                () ->
                    new XyzFrame(
                        vectors(table.require("positions"), parameters),
                        new double[0],
                        OptionalDouble.empty()));
    double box =
        table
            .get("box")
            .map(side -> side.constant(parameters))
            .or(
                () ->
                    table
                        .get("density")
                        .map(
                            density ->
                                density.use(
                                    () ->
                                        LennardJones.boxFor(
                                            frame.positions().length / 3,
                                            density.constant(parameters)))))
            .orElseGet(
                () ->
                    frame
                        .box()
                        .orElseThrow(
                            () -> table.error("give the density, or the side of the box")));
    LennardJones fluid = build(table, () -> LennardJones.at(frame.positions(), box));
    return frame.velocities().length == 0
        ? fluid
        : build(table, () -> fluid.velocities(frame.velocities()));
  }

  /** Builds from values of a table that have been read, and blames the one that is refused. */
  private static <T> T build(Setting table, Supplier<T> builder) {
    try {
      return builder.get();
    } catch (InvalidInputException e) {
      throw table
          .nearest(e.key().substring(e.key().indexOf('.') + 1))
          .error(String.valueOf(e.getMessage()));
    }
  }

  private static double[] vectors(Setting value, Parameters parameters) {
    return value.list().stream()
        .flatMap(vector -> vector.list(3, "of three numbers for each particle").stream())
        .mapToDouble(component -> component.constant(parameters))
        .toArray();
  }
}
