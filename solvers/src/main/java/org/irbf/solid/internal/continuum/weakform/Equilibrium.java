package org.irbf.solid.internal.continuum.weakform;

import java.util.Arrays;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.discretisation.blended.Sampling;
import org.irbf.internal.newton.NonlinearSystem;
import org.irbf.solid.internal.continuum.material.MaterialPoints;

/** Internal less external forces, for a weak form under some loads. */
public class Equilibrium implements NonlinearSystem {
  /** The size that a state of zeros is measured by. */
  private static final double TINY = 1e-60;

  private final Device device;
  private final WeakForm form;
  private final MaterialPoints material;
  private final Stiffness stiffness;
  private final double[] reactions;
  private WeakForm.Loads loads;
  private boolean yields = true;
  private boolean hasElasticFactors;
  private double drag;
  private double energy;
  private double largest = TINY;

  public Equilibrium(Arena arena, WeakForm form) {
    this.form = form;
    device = arena.device();
    material = new MaterialPoints(form.solid().material(), form.solid().plane(), form.points());
    stiffness = new Stiffness(arena, form);
    reactions = new double[form.grips().size()];
    loads = form.loads(form.solid().loading(), 1);
  }

  /** Sets the loads, and the viscosity over the time since the last commit. */
  public void load(WeakForm.Loads changed, double changedDrag) {
    loads = changed;
    drag = changedDrag;
  }

  public WeakForm form() {
    return form;
  }

  public WeakForm.Loads loads() {
    return loads;
  }

  /** The material, the force on each grip and the work are as the last evaluation left them. */
  public MaterialPoints material() {
    return material;
  }

  public double[] reactions() {
    return reactions;
  }

  /** Half the integral of stress times strain. */
  public double energy() {
    return energy;
  }

  /** Makes a state the material's history. */
  public void remember(double[] x) {
    residual(x);
    material.commit();
    largest = Math.max(largest, magnitude(x));
  }

  @Override
  public int size() {
    return form.size();
  }

  @Override
  public void setFraction(double fraction) {
    yields = fraction > 0;
  }

  @Override
  public void setTimeStep(double rate, Matrix anchor) {
    // Equilibrium has no inertia, and so no derivative in time.
  }

  @Override
  public void evaluate(Matrix x, Matrix residual) {
    device.upload(residual(device.download(x)), residual);
  }

  /** F(x), on the host. */
  public double[] residual(double[] x) {
    double[] forces = new double[x.length];
    Sampling.add(-1, loads.forces(), forces);
    energy = 0;
    for (Element element : form.elements()) {
      double[] strains = element.strains(x, loads.held());
      double[] stresses = strains.clone();
      for (int point = 0; point < element.points(); point++) {
        int at = MaterialPoints.SIZE * point;
        material.respond(
            element.firstPoint() + point, stresses, at, yields ? drag : Double.POSITIVE_INFINITY);
        for (int k = at; k < at + 3; k++) {
          energy += element.cell().weights()[point] * stresses[k] * strains[k] / 2;
        }
      }
      element.addForces(stresses, forces, reactions);
    }
    form.springs().forEach(spring -> spring.addForces(x, forces));
    return forces;
  }

  @Override
  public void multiply(Matrix direction, Matrix product) {
    double[] x = device.download(direction);
    double[] forces = new double[x.length];
    double[] still = new double[reactions.length];
    double[] ignored = new double[reactions.length];
    for (Element element : form.elements()) {
      double[] values = element.strains(x, still);
      for (int point = 0; point < element.points(); point++) {
        material.applyTangent(element.firstPoint() + point, values, MaterialPoints.SIZE * point);
      }
      element.addForces(values, forces, ignored);
    }
    form.springs().forEach(spring -> spring.addForces(x, forces));
    device.upload(forces, product);
  }

  @Override
  public void factorise() {
    boolean elastic = !material.flows();
    if (!elastic || !hasElasticFactors) {
      hasElasticFactors = false;
      stiffness.factorise(material);
      hasElasticFactors = elastic;
    }
  }

  @Override
  public void precondition(Matrix vector) {
    stiffness.solve(vector);
  }

  @Override
  public double factorisationCost() {
    return 20;
  }

  /**
   * Changes are relative to the largest state so far. A crack's enrichment unknowns get a small
   * weight.
   */
  @Override
  public void weigh(Matrix x, Matrix weights) {
    double weight = 1 / Math.max(largest, magnitude(device.download(x)));
    double[] all = new double[size()];
    Arrays.fill(all, 1e-4 * weight);
    Arrays.fill(all, 0, nodalUnknowns(), weight);
    device.upload(all, weights);
  }

  private int nodalUnknowns() {
    return form.fields() * form.space().mesh().size();
  }

  private double magnitude(double[] x) {
    double[] nodal = Arrays.copyOf(x, nodalUnknowns());
    return Math.sqrt(Sampling.dot(nodal, nodal));
  }
}
