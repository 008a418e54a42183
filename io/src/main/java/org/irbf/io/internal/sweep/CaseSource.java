package org.irbf.io.internal.sweep;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.irbf.io.internal.casefile.Case;

/**
 * All that the cases of a sweep share, as it was when the sweep began.
 *
 * @param name the path of the case file
 * @param assignments those of {@code --set}
 * @param files the content of each file that a case reads, by its path
 * @param cold whether every case starts as a run of its own would
 */
public record CaseSource(
    String name, String text, List<String> assignments, Map<String, byte[]> files, boolean cold)
    implements Serializable {
  Case read(List<String> varied, UnaryOperator<Path> locate) {
    return Case.parse(
        name, text, Stream.concat(assignments.stream(), varied.stream()).toList(), locate);
  }
}
