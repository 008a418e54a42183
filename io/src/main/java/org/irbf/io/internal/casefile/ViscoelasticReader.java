package org.irbf.io.internal.casefile;

import java.util.List;
import java.util.Map;
import org.irbf.formula.Formula;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.model.Parameters;
import org.irbf.problem.Problem;
import org.irbf.viscoelastic.Formulation;
import org.irbf.viscoelastic.Viscoelastic;

/** The model {@code viscoelastic}. */
final class ViscoelasticReader implements ModelReader {
  private static final List<String> WALL_KEYS = List.of("velocity");

  @Override
  public String name() {
    return "viscoelastic";
  }

  @Override
  public List<String> keys() {
    return List.of("force", "pressure_gradient", "formulation");
  }

  @Override
  public List<String> parameters() {
    return List.of("reynolds", "weissenberg", "solvent_fraction");
  }

  @Override
  public List<String> wallKeys() {
    return WALL_KEYS;
  }

  @Override
  public Problem<?, ?> read(Setting root, Parameters parameters) {
    return Body.read(root, parameters);
  }

  /** Apart, so that no other model's run loads this one's classes. */
  private static final class Body {
    static Problem<?, ?> read(Setting root, Parameters parameters) {
      Rectangle box = DomainReader.rectangle(root, parameters);
      List<Formula> force = root.vectorOrZero("force", "[fx, fy]");
      Viscoelastic problem =
          root.get("pressure_gradient")
              .map(gradient -> Viscoelastic.channel(box, gradient.formula()))
              .orElse(Viscoelastic.on(box))
              .force(force.get(0), force.get(1));
      for (Map.Entry<String, Setting> wall : DomainReader.walls(root, box, WALL_KEYS).entrySet()) {
        problem = problem.wall(wall.getKey(), NavierStokesReader.velocity(wall.getValue()));
      }
      for (Map.Entry<String, Setting> start : root.table("initial").entries().entrySet()) {
        Viscoelastic before = problem;
        problem =
            start.getValue().use(() -> before.initial(start.getKey(), start.getValue().formula()));
      }
      Viscoelastic stated = problem;
      return root.get("formulation")
          .map(
              word ->
                  word.use(
                      () ->
                          stated.formulation(
                              word.choice(
                                  "formulation",
                                  List.of(Formulation.values()),
                                  Formulation::label))))
          .orElse(stated);
    }
  }
}
