package org.irbf.internal.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.irbf.internal.sampling.Bounds;
import org.irbf.result.Field;
import org.irbf.result.Mesh;
import org.irbf.result.Table;

/**
 * What a model reads off a solution on one grid.
 *
 * @param signature its main fields at the same points on every grid, relative to their size; how
 *     these change tells the rate of convergence
 * @param balances whose {@link Balance#measurements} must be among the measurements
 * @param warnings what the user should know of this solution, if it is the answer
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data that is never compared.
public record Observation(
    Bounds bounds,
    Mesh mesh,
    List<Field> fields,
    List<Measurement> measurements,
    double[] signature,
    Map<String, Table> walls,
    List<Balance> balances,
    List<String> warnings) {
  /** With no distributions along walls, balances or warnings. */
  public Observation(
      Bounds bounds,
      Mesh mesh,
      List<Field> fields,
      List<Measurement> measurements,
      double[] signature) {
    this(bounds, mesh, fields, measurements, signature, Map.of(), List.of(), List.of());
  }

  public Field field(String name) {
    for (Field field : fields) {
      if (field.name().equals(name)) {
        return field;
      }
    }
    throw new IllegalArgumentException("no field " + name);
  }

  /** With more of each. */
  public Observation with(
      List<Field> moreFields, List<Measurement> moreMeasurements, double[] moreSignature) {
    return new Observation(
        bounds,
        mesh,
        Stream.concat(fields.stream(), moreFields.stream()).toList(),
        Stream.concat(measurements.stream(), moreMeasurements.stream()).toList(),
        DoubleStream.concat(Arrays.stream(signature), Arrays.stream(moreSignature)).toArray(),
        walls,
        balances,
        warnings);
  }
}
