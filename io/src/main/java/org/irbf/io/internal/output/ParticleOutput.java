package org.irbf.io.internal.output;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.irbf.io.internal.folder.Content;
import org.irbf.io.internal.plot.Figure;
import org.irbf.io.internal.plot.LinePlot;
import org.irbf.particles.Snapshot;
import org.irbf.particles.Trajectory;
import org.irbf.result.Solution;
import org.irbf.result.Table;

/**
 * A fluid's trajectory in extended XYZ, which OVITO, ASE and VMD read, and its radial distribution.
 */
final class ParticleOutput {
  private ParticleOutput() {}

  static Extras of(Solution solution) {
    Trajectory run = (Trajectory) solution;
    if (run.box().isEmpty()) {
      return Extras.NONE;
    }
    Table pairs = run.radialDistribution();
    Map<String, Content> files = new LinkedHashMap<>();
    files.put("trajectory.xyz", out -> write(run, out));
    files.put("radial-distribution.csv", Extras.csv(pairs));
    return new Extras(
        List.of(
            new Figure(
                "radial-distribution",
                "The density of pairs at each distance, over that of an ideal gas.",
                () ->
                    LinePlot.draw(
                        List.of(
                            LinePlot.of(
                                "r",
                                "g",
                                List.of(
                                    new LinePlot.Series(
                                        "", pairs.column("r"), pairs.column("g"), false))))))),
        files);
  }

  private static void write(Trajectory run, OutputStream out) throws IOException {
    double box = run.box().orElseThrow();
    Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.US_ASCII));
    for (Snapshot snapshot : run.snapshots()) {
      double[] positions = snapshot.positions();
      double[] velocities = snapshot.velocities();
      writer.write(
          positions.length / 3
              + "\nLattice=\""
              + box
              + " 0 0 0 "
              + box
              + " 0 0 0 "
              + box
              + "\" Properties=species:S:1:pos:R:3:velo:R:3 Time="
              + snapshot.time()
              + "\n");
      for (int k = 0; k < positions.length; k += 3) {
        writer.write("Ar");
        for (int axis = 0; axis < 6; axis++) {
          double value =
              axis < 3
                  ? positions[k + axis] - box * Math.floor(positions[k + axis] / box)
                  : velocities[k + axis - 3];
          writer.append(' ').write(NumberOutput.toString(value, true));
        }
        writer.write('\n');
      }
    }
    writer.flush();
  }
}
