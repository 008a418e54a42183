package org.irbf.duct;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoublePredicate;
import org.irbf.Internal;
import org.irbf.InvalidInputException;
import org.irbf.backend.Backend;
import org.irbf.duct.internal.DuctFlow;
import org.irbf.duct.internal.Rheology;
import org.irbf.formula.Formula;
import org.irbf.geometry.Region;
import org.irbf.internal.expression.Constant;
import org.irbf.internal.model.Request;
import org.irbf.internal.scheme.SchemeTable;
import org.irbf.internal.scheme.Schemes;
import org.irbf.method.Analysis;
import org.irbf.problem.Problem;

/**
 * Steady, fully developed flow along a straight duct, of a fluid with the stress law of Criminale,
 * Ericksen and Filbey. Its three material functions are formulas in {@code shear_rate} and the
 * parameters.
 *
 * <pre>{@code
 * DuctSolution flow =
 *     Duct.on(Ellipse.circle(new Point(0, 0), 1)).pressureGradient(-1)
 *         .viscosity(Formula.parse("shear_rate^-0.5"))
 *         .solve(backend);
 * }</pre>
 */
public final class Duct extends Problem<Duct, DuctSolution> {
  /** The value of {@code model} in a case file. */
  @Internal public static final String MODEL = "duct";

  /** Its schemes. */
  @Internal
  public static final SchemeTable SCHEMES =
      SchemeTable.of(Schemes.CHEBYSHEV_TENSOR, Schemes.IRBF_TENSOR, Schemes.IRBF_CUT);

  private static final String GRADIENT = "pressure_gradient";
  private static final String VISCOSITY = "viscosity";
  private static final String FIRST = "first_normal_coefficient";
  private static final String SECOND = "second_normal_coefficient";
  private static final String DENSITY = "density";

  private final Region section;
  private final Map<String, Formula> data;

  private Duct(Request request, Region section, Map<String, Formula> data) {
    super(request);
    this.section = section;
    this.data = data;
  }

  /** With this cross-section. The fluid is at first Newtonian, with viscosity 1. */
  public static Duct on(Region section) {
    return new Duct(Request.of(MODEL), section, Map.of(VISCOSITY, Formula.of(1)));
  }

  @Override
  protected Duct with(Request changed) {
    return new Duct(changed, section, data);
  }

  private Duct changed(String key, Formula value) {
    Map<String, Formula> all = new HashMap<>(data);
    all.put(key, value);
    return new Duct(request(), section, all);
  }

  /** With this gradient of the pressure along the duct, which must be given. */
  public Duct pressureGradient(double value) {
    return pressureGradient(Formula.of(value));
  }

  /** With a pressure gradient that is a formula in the parameters. */
  public Duct pressureGradient(Formula value) {
    return changed(GRADIENT, value);
  }

  /** With a constant viscosity. */
  public Duct viscosity(double value) {
    return viscosity(Formula.of(value));
  }

  /** With this viscosity. */
  public Duct viscosity(Formula function) {
    return changed(VISCOSITY, function);
  }

  /** With a constant first normal-stress coefficient. */
  public Duct firstNormalCoefficient(double value) {
    return firstNormalCoefficient(Formula.of(value));
  }

  /**
   * With this first normal-stress coefficient, N1 over the square of the shear rate; otherwise 0.
   */
  public Duct firstNormalCoefficient(Formula function) {
    return changed(FIRST, function);
  }

  /** With a constant second normal-stress coefficient. */
  public Duct secondNormalCoefficient(double value) {
    return secondNormalCoefficient(Formula.of(value));
  }

  /** With this second normal-stress coefficient, which drives the secondary flow; otherwise 0. */
  public Duct secondNormalCoefficient(Formula function) {
    return changed(SECOND, function);
  }

  /** With this density, which only the secondary flow feels; otherwise 0. */
  public Duct density(double value) {
    return density(Formula.of(value));
  }

  /** With a density that is a formula in the parameters. */
  public Duct density(Formula value) {
    return changed(DENSITY, value);
  }

  private Formula formula(String key) {
    return data.getOrDefault(key, Formula.of(0));
  }

  private double number(String key, DoublePredicate allowed, String rule) {
    if (request().parameters().read(formula(key), key) instanceof Constant constant
        && Double.isFinite(constant.value())
        && allowed.test(constant.value())) {
      return constant.value();
    }
    throw new InvalidInputException(key, rule);
  }

  @Override
  public DuctSolution attempt(Backend backend) {
    if (request().analysis().kind() != Analysis.Kind.STEADY) {
      throw new InvalidInputException(
          "analysis.kind", "the stress law of a duct holds for steady flow only");
    }
    request().choose(SCHEMES, section);
    double gradient =
        number(
            GRADIENT,
            value -> value != 0,
            "the pressure gradient must be a number other than 0, the same everywhere");
    double density =
        number(
            DENSITY, value -> value >= 0, "the density must be a number, and cannot be negative");
    Rheology fluid =
        new Rheology(
            formula(VISCOSITY),
            formula(FIRST),
            formula(SECOND),
            request().parameters(),
            DuctFlow.wallStress(section, gradient));
    DuctFlow flow = new DuctFlow(section, fluid, gradient, density, request());
    return new DuctSolution(request().analyse(flow, flow.grids(), backend));
  }
}
