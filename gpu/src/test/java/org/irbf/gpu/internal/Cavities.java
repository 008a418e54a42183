package org.irbf.gpu.internal;

import org.irbf.convection.Convection;
import org.irbf.convection.Thermal;
import org.irbf.flow.NavierStokes;
import org.irbf.flow.Velocity;
import org.irbf.geometry.Rectangle;
import org.irbf.method.LinearSolver;
import org.irbf.method.Method;
import org.irbf.method.Scheme;

/** The problems that the emulator solves. */
final class Cavities {
  private Cavities() {}

  private static Method method(int side, LinearSolver solver) {
    return Method.automatic().scheme(Scheme.IRBF).grid(side, side).solver(solver);
  }

  static NavierStokes lid(int side, LinearSolver solver) {
    return NavierStokes.on(Rectangle.unit())
        .reynolds(100)
        .wall("top", Velocity.velocity(1, 0))
        .method(method(side, solver));
  }

  static Convection heated(int side, LinearSolver solver) {
    return Convection.on(Rectangle.unit())
        .rayleigh(1e4)
        .prandtl(0.71)
        .wall("left", Thermal.temperature(1))
        .wall("right", Thermal.temperature(0))
        .method(method(side, solver));
  }
}
