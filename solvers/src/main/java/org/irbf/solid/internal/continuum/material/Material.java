package org.irbf.solid.internal.continuum.material;

import org.irbf.InvalidInputException;
import org.irbf.solid.Plane;
import org.irbf.solid.internal.Moduli;

/**
 * An isotropic solid that yields by von Mises's rule. A constant that is NaN has yet to be given.
 *
 * @param yieldStress in tension; infinite for an elastic solid
 * @param hardening the slope of the yield stress against the equivalent plastic strain
 * @param viscosity Perzyna's: the overstress over the rate of plastic strain, both as tensor norms
 */
public record Material(
    double young, double poisson, double yieldStress, double hardening, double viscosity) {
  /** Elastic, with no constants yet. */
  public static final Material UNKNOWN =
      new Material(Double.NaN, Double.NaN, Double.POSITIVE_INFINITY, 0, 0);

  /** With Young's modulus. */
  public Material withYoung(double value) {
    Moduli.requirePositive("young", "Young's modulus", value);
    return new Material(value, poisson, yieldStress, hardening, viscosity);
  }

  /** With Poisson's ratio. */
  public Material withPoisson(double value) {
    Moduli.requirePoisson(value);
    return new Material(young, value, yieldStress, hardening, viscosity);
  }

  /** With a yield stress. */
  public Material withYieldStress(double value) {
    Moduli.require(
        value > 0 && Double.isFinite(value),
        "yield_stress",
        "the yield stress must be positive",
        value);
    return new Material(young, poisson, value, hardening, viscosity);
  }

  /** With a hardening modulus. */
  public Material withHardening(double value) {
    Moduli.require(
        Double.isFinite(value), "hardening", "the hardening must be a finite number", value);
    return new Material(young, poisson, yieldStress, value, viscosity);
  }

  /** With a viscosity. */
  public Material withViscosity(double value) {
    Moduli.require(
        value >= 0 && Double.isFinite(value),
        "viscosity",
        "the viscosity must be 0 or more",
        value);
    return new Material(young, poisson, yieldStress, hardening, value);
  }

  /** Refuses one that lacks a constant, or softens too steeply to have a stress for each strain. */
  public void requireComplete() {
    if (Double.isNaN(young + poisson)) {
      String key = Double.isNaN(young) ? "young" : "poisson";
      throw new InvalidInputException(key, "the material's '" + key + "' is missing");
    }
    Moduli.require(
        hardening > -young,
        "hardening",
        "the hardening must be above minus Young's modulus",
        hardening);
  }

  /** Whether it never yields. */
  public boolean isElastic() {
    return Double.isInfinite(yieldStress);
  }

  /** Whether it softens with no viscosity to keep its strain from gathering in a line. */
  public boolean localises() {
    return hardening < 0 && viscosity == 0;
  }

  /** The shear modulus G. */
  public double shear() {
    return young / (2 + 2 * poisson);
  }

  /** One over the bulk modulus, which is 0 if it is incompressible. */
  double compressibility() {
    return 3 * (1 - 2 * poisson) / young;
  }

  /** Kolosov's constant. */
  public double kolosov(Plane plane) {
    return plane == Plane.STRAIN ? 3 - 4 * poisson : (3 - poisson) / (1 + poisson);
  }
}
