package org.irbf.laminate.internal.descriptor;

import static org.irbf.internal.descriptor.ValueType.CONSTANT;
import static org.irbf.internal.descriptor.ValueType.FORMULA;
import static org.irbf.internal.descriptor.ValueType.TEXT;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.irbf.InvalidInputException;
import org.irbf.formula.Formula;
import org.irbf.internal.descriptor.Key;
import org.irbf.internal.descriptor.Settings;
import org.irbf.internal.descriptor.ValueType;
import org.irbf.internal.descriptor.model.CaseSettings;
import org.irbf.internal.descriptor.model.ModelDescriptor;
import org.irbf.internal.descriptor.model.Presentation;
import org.irbf.internal.text.Spelling;
import org.irbf.laminate.EdgeSupport;
import org.irbf.laminate.Lamina;
import org.irbf.laminate.LaminatedPlate;
import org.irbf.plate.internal.descriptor.PlateFigures;
import org.irbf.problem.Problem;
import org.irbf.result.Solution;

/** The model {@code laminated-plate}. */
public final class LaminatedPlateDescriptor extends ModelDescriptor {
  private static final Key<List<Double>> YOUNG =
      Key.optional(
          "young",
          CONSTANT.tuple("[E1, E2]").orSingle(),
          "Young's moduli along and across the fibres, or one number for an isotropic material.");
  private static final Key<List<Double>> SHEAR =
      Key.optional(
          "shear",
          CONSTANT.tuple("[G12, G13, G23]"),
          "The shear moduli, with 3 through the thickness. An isotropic material has none.");
  private static final Key<Double> POISSON =
      Key.optional(
          "poisson", CONSTANT, "The contraction across the fibres under a pull along them.");
  private static final Key<Double> DENSITY =
      Key.optional("density", CONSTANT, "Mass per unit volume.");
  private static final Key<Map<String, Settings>> MATERIALS =
      Key.optional(
          "materials",
          ValueType.table(List.of(YOUNG, SHEAR, POISSON, DENSITY)).byName(),
          "A material for the plies that name it. The other plies take the top-level one.");
  private static final Key<Double> ANGLE =
      Key.optional("angle", CONSTANT, "Of the fibres, in degrees anticlockwise from x.")
          .withDefault(0.0);
  private static final Key<Double> THICKNESS =
      Key.optional("thickness", CONSTANT, "Of this ply.").withDefaultInWords("ply_thickness");
  private static final Key<String> MATERIAL =
      Key.optional("material", TEXT, "A name in [materials].")
          .withDefaultInWords("the top-level material");
  private static final Key<List<Settings>> PLIES =
      Key.required(
          "plies",
          ValueType.table(List.of(ANGLE, THICKNESS, MATERIAL)).orSingle().list(),
          "From the bottom up, at most 1000. Each is an angle, or a table.");
  private static final Key<Double> PLY_THICKNESS =
      Key.optional("ply_thickness", CONSTANT, "The thickness of each ply that gives none.");
  private static final Key<Double> SHEAR_FACTOR =
      Key.optional(
              "shear_factor",
              CONSTANT,
              "The correction on the transverse shear stiffness, from 1e-6 to 1.")
          .withDefault(LaminatedPlate.DEFAULT_SHEAR_FACTOR);
  private static final Key<Formula> LOAD =
      Key.optional(
              "load",
              FORMULA,
              "For a steady analysis: the upward force on each unit of area, in x and y.")
          .withDefault(Formula.of(0));
  private static final Key<EdgeSupport> SUPPORT =
      Key.optional(
              "support",
              ValueType.choice(List.of(EdgeSupport.values()), EdgeSupport::label),
              "How the edge is held.")
          .withDefault(EdgeSupport.CLAMPED);

  /** Declares the model. */
  public LaminatedPlateDescriptor() {
    super(
        "The vibration and bending of a laminated plate, with transverse shear.",
        "laminates.md",
        LaminatedPlate.SCHEMES);
    declareKeys(
        List.of(
            YOUNG, SHEAR, POISSON, DENSITY, PLIES, PLY_THICKNESS, MATERIALS, SHEAR_FACTOR, LOAD));
    declareWallKeys(List.of(SUPPORT));
  }

  @Override
  public Problem<?, ?> read(CaseSettings settings) {
    LaminatedPlate plate = LaminatedPlate.on(settings.region()).load(settings.get(LOAD));
    Map<String, Lamina> materials = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    settings
        .find(MATERIALS)
        .orElse(Map.of())
        .forEach((name, table) -> materials.putIfAbsent(name, material(table)));
    for (Settings ply : settings.get(PLIES)) {
      plate = withPly(plate, ply, settings, materials);
    }
    plate = settings.apply(SHEAR_FACTOR, plate, LaminatedPlate::shearFactor);
    for (Map.Entry<String, Settings> wall : settings.walls().entrySet()) {
      plate = plate.wall(wall.getKey(), wall.getValue().get(SUPPORT));
    }
    return plate;
  }

  private static LaminatedPlate withPly(
      LaminatedPlate plate, Settings ply, Settings top, Map<String, Lamina> materials) {
    Lamina material = ply.has(MATERIAL) ? materials.get(ply.get(MATERIAL)) : material(top);
    if (material == null) {
      throw ply.error(
          MATERIAL, Spelling.unknown("material", ply.get(MATERIAL), materials.keySet()));
    }
    double angle = ply.get(ANGLE);
    double thickness = ply.has(THICKNESS) ? ply.get(THICKNESS) : top.get(PLY_THICKNESS);
    try {
      return plate.plies(material, thickness, angle);
    } catch (InvalidInputException e) {
      String cause = String.valueOf(e.getMessage());
      if (!e.key().equals(THICKNESS.name())) {
        throw ply.error(cause);
      }
      throw ply.has(THICKNESS) ? ply.error(THICKNESS, cause) : top.error(PLY_THICKNESS, cause);
    }
  }

  private static Lamina material(Settings table) {
    List<Double> young = table.get(YOUNG);
    double poisson = table.get(POISSON);
    double density = table.get(DENSITY);
    if (young.size() == 1) {
      if (table.has(SHEAR)) {
        throw table.error(YOUNG, "expected a list [E1, E2] beside the shear moduli");
      }
      return table.build(() -> Lamina.isotropic(young.get(0), poisson, density));
    }
    List<Double> shear = table.get(SHEAR);
    return table.build(
        () ->
            new Lamina(
                young.get(0),
                young.get(1),
                shear.get(0),
                shear.get(1),
                shear.get(2),
                poisson,
                density));
  }

  @Override
  public Presentation present(Solution solution) {
    return PlateFigures.of(solution).vector("displacement_vector", "u", "v");
  }
}
