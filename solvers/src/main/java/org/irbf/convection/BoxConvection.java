package org.irbf.convection;

import java.util.List;
import java.util.Optional;
import org.irbf.backend.Backend;
import org.irbf.flow.internal.FlowData;
import org.irbf.flow.internal.box.BoxFlow;
import org.irbf.flow.internal.box.BoxMomentum;
import org.irbf.formula.Formula;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.model.Parameters;
import org.irbf.internal.model.Request;
import org.irbf.internal.model.Walls;
import org.irbf.result.Solution;

/** Convection in velocity and pressure: in a box, or on a rectangle with slip or periodic walls. */
final class BoxConvection {
  private final Request request;
  private final BoxMomentum momentum;
  private final BoxEnergy energy;
  private final double rayleigh;
  private final double speed;

  /** A solution, and what more the user should know of it. */
  record Outcome(Solution solution, List<String> warnings) {}

  BoxConvection(FlowData data, Walls<Thermal> walls, Formula source, Request request) {
    this.request = request;
    Parameters parameters = request.parameters();
    rayleigh = parameters.require("rayleigh");
    momentum = new BoxMomentum(data, request, parameters.expression("prandtl"), true);
    energy =
        new BoxEnergy(
            momentum,
            walls,
            source,
            parameters.expression("rayleigh").times(parameters.expression("prandtl")),
            Expression.of(0));
    double typical =
        Boussinesq.speed(
            momentum.isDriven() ? momentum.speed() : 0,
            rayleigh * energy.range(),
            parameters.require("prandtl"),
            data.length());
    speed = typical > 0 ? typical : momentum.speed();
  }

  double wallSpeed() {
    return momentum.walls().speed();
  }

  Heating heating() {
    return energy.strength();
  }

  Outcome solve(Backend backend) {
    return new Outcome(flow(energy).solve(request, backend), List.of());
  }

  private BoxFlow flow(BoxEnergy heat) {
    return new BoxFlow(
        momentum,
        Optional.of(heat),
        speed,
        fraction -> Boussinesq.describe(fraction, rayleigh, momentum.isDriven()));
  }
}
