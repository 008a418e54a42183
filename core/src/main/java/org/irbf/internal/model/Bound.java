package org.irbf.internal.model;

import java.util.Optional;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.system.Equations;
import org.irbf.internal.text.Numbers;
import org.irbf.result.Mesh;

/**
 * What a solution must keep to if it is to mean anything.
 *
 * @param margin an expression in the fields, and perhaps {@link Equations#FRACTION}, that is
 *     positive at every node
 * @param meaning what it means if it is not, for people
 */
public record Bound(Expression margin, String meaning) {
  /** A message with the worst place, if the bound is violated. */
  Optional<String> violation(PostProcessor post) {
    double[] values = post.values(margin);
    int worst = 0;
    for (int node = 1; node < values.length; node++) {
      worst = values[node] < values[worst] ? node : worst;
    }
    Mesh mesh = post.grid().mesh();
    return values[worst] > 0
        ? Optional.empty()
        : Optional.of(
            meaning
                + " near x = "
                + Numbers.rounded(mesh.x()[worst], 3)
                + ", y = "
                + Numbers.rounded(mesh.y()[worst], 3));
  }
}
