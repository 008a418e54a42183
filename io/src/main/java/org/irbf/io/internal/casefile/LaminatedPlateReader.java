package org.irbf.io.internal.casefile;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.irbf.InvalidInputException;
import org.irbf.geometry.Region;
import org.irbf.internal.model.Parameters;
import org.irbf.laminate.EdgeSupport;
import org.irbf.laminate.Lamina;
import org.irbf.laminate.LaminatedPlate;
import org.irbf.problem.Problem;

/** The model {@code laminated-plate}. */
final class LaminatedPlateReader implements ModelReader {
  private static final List<String> MATERIAL_KEYS = List.of("young", "shear", "poisson", "density");

  @Override
  public String name() {
    return "laminated-plate";
  }

  @Override
  public List<String> keys() {
    return Stream.concat(
            MATERIAL_KEYS.stream(),
            Stream.of("plies", "ply_thickness", "materials", "shear_factor", "load"))
        .toList();
  }

  @Override
  public List<String> wallKeys() {
    return List.of("support");
  }

  @Override
  public Problem<?, ?> read(Setting root, Parameters parameters) {
    root.table("initial").allow(List.of());
    Region region = DomainReader.region(root, parameters);
    Map<String, Lamina> materials = new LinkedHashMap<>();
    root.table("materials")
        .entries()
        .forEach(
            (name, table) -> materials.put(name, material(table.allow(MATERIAL_KEYS), parameters)));
    LaminatedPlate plate = LaminatedPlate.on(region).load(root.formulaOrZero("load"));
    for (Setting ply : root.require("plies").list()) {
      plate = withPly(plate, ply, root, materials, parameters);
    }
    for (Setting factor : root.get("shear_factor").stream().toList()) {
      plate = factor.constant(parameters, plate::shearFactor);
    }
    for (Map.Entry<String, Setting> wall :
        DomainReader.walls(root, region, wallKeys()).entrySet()) {
      plate =
          plate.wall(
              wall.getKey(),
              wall.getValue()
                  .require("support")
                  .choice("support", List.of(EdgeSupport.values()), EdgeSupport::label));
    }
    return plate;
  }

  /**
   * A ply is an angle, or a table that may also differ from the top-level thickness and material.
   */
  private static LaminatedPlate withPly(
      LaminatedPlate plate,
      Setting ply,
      Setting root,
      Map<String, Lamina> materials,
      Parameters parameters) {
    Map<String, Setting> own =
        ply.isTable()
            ? ply.allow(List.of("angle", "thickness", "material")).entries()
            : Map.of("angle", ply);
    Setting name = own.get("material");
    Lamina material =
        name == null
            ? material(root, parameters)
            : name.choice("material", List.copyOf(materials.entrySet()), Map.Entry::getKey)
                .getValue();
    double angle = own.containsKey("angle") ? own.get("angle").constant(parameters) : 0;
    Setting thickness =
        own.containsKey("thickness") ? own.get("thickness") : root.require("ply_thickness");
    double value = thickness.constant(parameters);
    try {
      return plate.plies(material, value, angle);
    } catch (InvalidInputException e) {
      throw (e.key().equals("thickness") ? thickness : ply).error(String.valueOf(e.getMessage()));
    }
  }

  private static Lamina material(Setting table, Parameters parameters) {
    Setting young = table.require("young");
    double poisson = table.require("poisson").constant(parameters);
    double density = table.require("density").constant(parameters);
    Supplier<Lamina> material;
    if (young.isList() || table.get("shear").isPresent()) {
      double[] moduli = young.constants(2, "[E1, E2] beside the shear moduli", parameters);
      double[] shear = table.require("shear").constants(3, "[G12, G13, G23]", parameters);
      material =
          () -> new Lamina(moduli[0], moduli[1], shear[0], shear[1], shear[2], poisson, density);
    } else {
      double modulus = young.constant(parameters);
      material = () -> Lamina.isotropic(modulus, poisson, density);
    }
    try {
      return material.get();
    } catch (InvalidInputException e) {
      throw table.nearest(e.key()).error(String.valueOf(e.getMessage()));
    }
  }
}
