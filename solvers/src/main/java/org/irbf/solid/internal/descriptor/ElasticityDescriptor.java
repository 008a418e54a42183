package org.irbf.solid.internal.descriptor;

import static org.irbf.internal.descriptor.ValueType.CONSTANT;
import static org.irbf.internal.descriptor.ValueType.TEXT;

import java.util.List;
import org.irbf.elasticity.Elasticity;
import org.irbf.geometry.Point;
import org.irbf.internal.descriptor.Key;
import org.irbf.internal.descriptor.Settings;
import org.irbf.internal.descriptor.ValueType;
import org.irbf.internal.descriptor.model.CaseSettings;
import org.irbf.internal.descriptor.model.ModelDescriptor;
import org.irbf.internal.descriptor.model.Presentation;
import org.irbf.problem.Problem;
import org.irbf.result.Solution;
import org.irbf.solid.internal.continuum.SolidSchemes;

/** The model {@code elasticity}. */
public final class ElasticityDescriptor extends ModelDescriptor {
  private static final Key<String> NAME =
      Key.optional("name", TEXT, "Its name in the results.")
          .withDefaultInWords("crack1, crack2, ...");
  private static final Key<List<Double>> FROM =
      Key.required("from", CONSTANT.tuple("[x, y]"), "One end.");
  private static final Key<List<Double>> TO =
      Key.required("to", CONSTANT.tuple("[x, y]"), "The other end.");
  private static final Key<List<Settings>> CRACKS =
      Key.optional(
          "cracks", ValueType.table(List.of(NAME, FROM, TO)).list(), "Up to 20 straight cracks.");

  /** Declares the model. */
  public ElasticityDescriptor() {
    super(
        "A linear elastic body in the plane, which may have cracks.",
        "elasticity.md",
        SolidSchemes.ELASTIC);
    declareKeys(
        List.of(
            SolidKeys.PLANE,
            SolidKeys.YOUNG,
            SolidKeys.POISSON,
            SolidKeys.FORCE,
            SolidKeys.PINS,
            CRACKS));
    declareWallKeys(SolidKeys.WALL_KEYS);
  }

  @Override
  public Problem<?, ?> read(CaseSettings settings) {
    Elasticity problem =
        SolidKeys.body(Elasticity.on(settings.region(), settings.get(SolidKeys.PLANE)), settings);
    int number = 1;
    for (Settings crack : settings.find(CRACKS).orElse(List.of())) {
      problem = cracked(problem, crack, "crack" + number++);
    }
    return problem;
  }

  private static Elasticity cracked(Elasticity body, Settings crack, String usualName) {
    String name = crack.find(NAME).orElse(usualName);
    List<Double> from = crack.get(FROM);
    List<Double> to = crack.get(TO);
    return crack.build(
        () ->
            body.crack(name, new Point(from.get(0), from.get(1)), new Point(to.get(0), to.get(1))));
  }

  @Override
  public Presentation present(Solution solution) {
    return SolidFigures.of(solution);
  }
}
