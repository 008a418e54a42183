package org.irbf.io.internal.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.irbf.internal.descriptor.model.Presentation;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.thread.Cancellation;
import org.irbf.result.Field;

/**
 * The fields of a box as a VTK rectilinear grid, with exact raw arrays after the XML. They are
 * evaluated and written one by one, so the heap holds no more than one vector at a time.
 */
final class RectilinearVtk {
  private static final int CHUNK_NODES = 1 << 12;
  private static final int VECTOR_LENGTH = 3;

  private final Lattice lines;

  /** The components of each array, by its name. */
  private final Map<String, List<Field>> arrays = new LinkedHashMap<>();

  /**
   * Each vector is written for the state, and also for every mode, as in {@code velocity_mode1}.
   */
  RectilinearVtk(Lattice lines, List<Field> fields, List<Presentation.VectorField> vectors) {
    this.lines = lines;
    fields.forEach(field -> arrays.put(field.name(), List.of(field)));
    for (Presentation.VectorField vector : vectors) {
      String first = vector.components().get(0);
      for (Field field : fields) {
        if (field.name().equals(first) || field.name().startsWith(first + "_mode")) {
          addVector(vector, field.name().substring(first.length()));
        }
      }
    }
  }

  private void addVector(Presentation.VectorField vector, String suffix) {
    List<Field> components = new ArrayList<>();
    vector
        .components()
        .forEach(name -> components.addAll(arrays.getOrDefault(name + suffix, List.of())));
    if (components.size() == VECTOR_LENGTH) {
      arrays.putIfAbsent(vector.name() + suffix, components);
    }
  }

  void writeTo(OutputStream out) throws IOException {
    out.write(header().getBytes(StandardCharsets.UTF_8));
    for (List<Field> components : arrays.values()) {
      block(components.stream().map(Field::values).toList(), out);
    }
    for (double[] line : lines.axes()) {
      block(List.of(line), out);
    }
    out.write("\n</AppendedData>\n</VTKFile>\n".getBytes(StandardCharsets.UTF_8));
  }

  private String header() {
    String extent =
        lines.axes().stream()
            .map(line -> "0 " + (line.length - 1))
            .collect(Collectors.joining(" "));
    StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    xml.append("<!-- irbf format " + Summary.FORMAT + " -->\n")
        .append("<VTKFile type=\"RectilinearGrid\" version=\"1.0\" byte_order=\"LittleEndian\"")
        .append(" header_type=\"UInt64\">\n")
        .append("<RectilinearGrid WholeExtent=\"" + extent + "\">\n")
        .append("<Piece Extent=\"" + extent + "\">\n")
        .append("<PointData" + activeVector() + ">\n");
    long offset = 0;
    for (Map.Entry<String, List<Field>> array : arrays.entrySet()) {
      int components = array.getValue().size();
      xml.append(tag(array.getKey(), components, offset));
      offset += Long.BYTES + (long) Double.BYTES * components * lines.size();
    }
    xml.append("</PointData>\n<Coordinates>\n");
    for (int axis = 0; axis < lines.axes().size(); axis++) {
      xml.append(tag("xyz".substring(axis, axis + 1), 1, offset));
      offset += Long.BYTES + (long) Double.BYTES * lines.along(axis).length;
    }
    return xml + "</Coordinates>\n</Piece>\n</RectilinearGrid>\n<AppendedData encoding=\"raw\">\n_";
  }

  /** ParaView's stream tracer and glyphs take this one unless told otherwise. */
  private String activeVector() {
    return arrays.entrySet().stream()
        .filter(array -> array.getValue().size() == VECTOR_LENGTH)
        .map(array -> " Vectors=\"" + Markup.escape(array.getKey()) + "\"")
        .findFirst()
        .orElse("");
  }

  private static String tag(String name, int components, long offset) {
    return "<DataArray type=\"Float64\" Name=\""
        + Markup.escape(name)
        + (components == 1 ? "" : "\" NumberOfComponents=\"" + components)
        + "\" format=\"appended\" offset=\""
        + offset
        + "\"/>\n";
  }

  /** The number of bytes, and then the components of each node in turn. */
  private static void block(List<double[]> components, OutputStream out) throws IOException {
    int count = components.size();
    int nodes = components.get(0).length;
    double[] chunk = new double[count * CHUNK_NODES];
    byte[] bytes = new byte[Double.BYTES * chunk.length];
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    buffer.putLong(0, (long) Double.BYTES * count * nodes);
    out.write(bytes, 0, Long.BYTES);
    for (int first = 0; first < nodes; first += CHUNK_NODES) {
      Cancellation.check();
      int length = Math.min(CHUNK_NODES, nodes - first);
      for (int component = 0; component < count; component++) {
        double[] values = components.get(component);
        for (int k = 0; k < length; k++) {
          chunk[count * k + component] = values[first + k];
        }
      }
      buffer.asDoubleBuffer().put(chunk, 0, count * length);
      out.write(bytes, 0, Double.BYTES * count * length);
    }
  }
}
