package org.irbf.flow.internal;

import java.util.List;
import org.irbf.internal.analysis.Measurement;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.model.PostProcessor;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Piece;
import org.irbf.internal.sampling.Location;
import org.irbf.result.Field;

/** The fields and quantities of a flow on a grid. */
final class FlowReport {
  private final FlowData data;
  private final WallFlow walls;
  private final CornerFlow corners;
  private final FlowBalances balances;
  private final PostProcessor survey;

  FlowReport(
      FlowData data,
      WallFlow walls,
      CornerFlow corners,
      FlowBalances balances,
      PostProcessor survey) {
    this.data = data;
    this.walls = walls;
    this.corners = corners;
    this.balances = balances;
    this.survey = survey;
  }

  /** Speeds below the slow one count as rest. */
  void write(Expression psi, WallLoads.Flow flow, double slow, double viscosity) {
    boolean singular = corners.isSingular() || walls.isReentrant();
    double length = data.length();
    Field psiField = survey.field("psi", psi, false, slow * length);
    Field omega = survey.field("omega", flow.omega(), singular, slow / length);
    Field u = survey.field("u", flow.u(), false, slow);
    Field v = survey.field("v", flow.v(), false, slow);
    Field p = survey.field("p", flow.pressure(), singular, slow * (slow + viscosity / length));
    survey.track(psiField);
    if (walls.isOpen() || !data.isBoxed()) {
      survey.hold(psiField);
    }
    Location vortex = survey.extrema(psiField, Measurement.Role.MAIN).get(0).place();
    survey.measureAt("omega_at_psi_min", omega, vortex, Measurement.Role.OTHER);
    survey.extrema().onCentreline("centreline_u", u, 1);
    survey.extrema().onCentreline("centreline_v", v, 0);
    corners.points().forEach(survey.extrema()::jumpAt);
    for (Field field : List.of(omega, u, v, p)) {
      survey.extrema(field, Measurement.Role.OTHER);
    }
    corners.includeLimits(survey, u, 0);
    corners.includeLimits(survey, v, 1);
    double smallestForce = 100 * slow * (slow * length + viscosity);
    for (int loop = 0; loop < data.region().outline().loops().size(); loop++) {
      writeWalls(loop, psi, flow, survey.scale(psiField), smallestForce);
    }
    if (!survey.isBrief()) {
      balances.reportFlowRate(survey, u, v, slow * length);
      balances.reportMomentum(survey, flow, List.of(u, v, p, omega), smallestForce);
      double inverseViscosity =
          survey.at(flow.inertia().over(flow.viscosity()), data.box().centre());
      new OutflowCheck(data, u, v, inverseViscosity, slow).warnings().forEach(survey::warn);
    }
  }

  private void writeWalls(
      int loop, Expression psi, WallLoads.Flow flow, double psiScale, double smallestForce) {
    Outline outline = data.region().outline();
    List<String> names =
        outline.loops().get(loop).pieces().stream().map(Piece::wall).distinct().toList();
    // For a body in a stream the force is a main quantity, held to the tolerance.
    boolean main = loop > 0 && walls.isOpen();
    for (String name : names) {
      if (loop > 0) {
        survey.measure(
            "psi_" + name,
            survey.wall(name).first(psi.minus(walls.psi(name))),
            psiScale,
            Measurement.Role.MAIN);
      }
      if (data.isOutflow(name)) {
        survey.measure(
            "flow_rate_" + name, survey.wall(name).rise(psi), psiScale, Measurement.Role.MAIN);
      }
      if (main || !survey.isBrief()) {
        WallLoads loads = new WallLoads(survey.wall(name), flow, names.size() == 1);
        if (!corners.jumpsOn(name) && !data.isOutflow(name)) {
          loads.measure(
              survey,
              name,
              data.region(),
              outline.loops().get(loop),
              smallestForce,
              main ? Measurement.Role.MAIN : Measurement.Role.OTHER);
        }
      }
    }
  }
}
