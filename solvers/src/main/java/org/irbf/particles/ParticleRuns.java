package org.irbf.particles;

import java.util.List;
import org.irbf.internal.analysis.checkpoint.GridRecords;
import org.irbf.internal.analysis.checkpoint.StateLayout;
import org.irbf.internal.analysis.time.TimeHistory;
import org.irbf.internal.analysis.time.TimeLevel;
import org.irbf.internal.analysis.time.TimeLoop;
import org.irbf.internal.analysis.time.Timeline;
import org.irbf.internal.model.Request;

/** The runs of one system from the start to the end of an analysis: the answer, and its checks. */
final class ParticleRuns {
  private final Dynamics dynamics;
  private final Request request;
  private final Timeline timeline;
  private final GridRecords records;

  ParticleRuns(Dynamics dynamics, Request request) {
    this.dynamics = dynamics;
    this.request = request;
    timeline = Timeline.of(request.analysis(), dynamics.events());
    StateLayout layout =
        new StateLayout(dynamics.first().positions().length, List.of("positions"), List.of());
    records =
        new GridRecords(request.checkpoints(), List.of(), layout.orRough(timeline.isEventful()));
  }

  /** With the analysis's step. A run that breaks down ends with its last good row. */
  TimeHistory answer(Multistep scheme) {
    return run(TimeLoop.Plan.answer(request.analysis().count()), scheme, 1);
  }

  /** By the predictor-corrector, with each step cut into so many parts. */
  TimeHistory check(int parts) {
    return run(TimeLoop.Plan.check("1/" + parts), Multistep.PREDICTOR_CORRECTOR, parts);
  }

  private TimeHistory run(TimeLoop.Plan plan, Multistep scheme, int parts) {
    Snapshot first = dynamics.first();
    TimeLevel initial = new TimeLevel(first.time(), first.positions(), first.velocities());
    return new TimeLoop(timeline, plan, records, request.progress())
        .run(new ParticleEvolution(dynamics, scheme, timeline, parts, initial), initial);
  }
}
