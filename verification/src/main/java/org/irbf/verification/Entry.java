package org.irbf.verification;

import java.util.List;
import java.util.function.Function;
import org.irbf.backend.Backend;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Workload;
import org.irbf.io.internal.casefile.Examples;
import org.irbf.result.Solution;

/**
 * A result to reproduce.
 *
 * @param source what it is, and where its reference values come from
 * @param quick whether it takes a few seconds at most, and so runs without {@code --all}
 */
public record Entry(
    String name, String source, boolean quick, Function<Backend, List<Check>> checks) {
  /** One that takes a few seconds at most. */
  static Entry quick(String name, String source, Function<Backend, List<Check>> checks) {
    return new Entry(name, source, true, checks);
  }

  /** One that runs only with {@code --all}, or by its name. */
  static Entry slow(String name, String source, Function<Backend, List<Check>> checks) {
    return new Entry(name, source, false, checks);
  }

  /** Solves its cases, and gives every check, those of error estimates included. */
  public List<Check> run(Backend backend) {
    return checks.apply(backend).stream().flatMap(Check::withEstimate).toList();
  }

  /** Solves a bundled example, with some {@code table.key=VALUE} laid over it. */
  static Solution solve(Backend backend, String example, String... assignments) {
    return Examples.load(example, assignments).solve(backend);
  }

  /** The device that a back end gives a small dense job. */
  static Device device(Backend backend) {
    return backend.select(new Workload(1000, true)).device();
  }
}
