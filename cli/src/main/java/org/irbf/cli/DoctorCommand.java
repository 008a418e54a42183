package org.irbf.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.irbf.MachineException;
import org.irbf.backend.Backend;
import org.irbf.backend.Backends;
import org.irbf.internal.check.SelfCheck;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Finding;
import org.irbf.internal.text.Numbers;
import org.irbf.verification.timing.Task;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code irbf doctor}. */
@Command(name = "doctor", description = "Test the back ends, and say why any does not work.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class DoctorCommand implements Callable<Integer> {
  private static final int CAVITY_SIDE = 25;
  private static final double CAVITY_TOLERANCE = 1e-9;

  @Spec private CommandSpec spec;

  @Option(
      names = "--backend",
      paramLabel = "NAME",
      description = "Test only this one, but thoroughly, and fail unless it works.")
  private String name = "auto";

  /** What was found of one back end. One that is absent is not faulty. */
  private record Examination(List<Finding> findings, boolean opened) {
    Optional<Finding> firstFailure() {
      return findings.stream().filter(finding -> !finding.works()).findFirst();
    }
  }

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    boolean thorough = !name.equals("auto");
    Optional<String> complaint = Optional.empty();
    for (String candidate : thorough ? List.of(name) : Inventory.candidates()) {
      Examination examination = examine(candidate, thorough);
      Optional<Finding> failure = examination.firstFailure();
      out.println(
          candidate
              + ": "
              + (failure.isEmpty() ? "works" : examination.opened() ? "FAULTY" : "not available"));
      Terminal.table(
          examination.findings().stream()
              .map(
                  finding ->
                      List.of(
                          finding.subject(),
                          finding.works() ? "ok" : "NO",
                          Terminal.printable(finding.text())))
              .toList(),
          out);
      out.flush();
      if (complaint.isEmpty() && (thorough || examination.opened())) {
        complaint =
            failure.map(
                finding ->
                    examination.opened()
                        ? candidate + " failed in " + finding.subject() + ": " + finding.text()
                        : finding.text());
      }
    }
    if (complaint.isPresent()) {
      throw new MachineException(complaint.get());
    }
    return ExitStatus.SOLVED;
  }

  private static Examination examine(String name, boolean thorough) {
    List<Finding> findings = new ArrayList<>(Inventory.parts(name));
    boolean opened = false;
    try (Backend backend = Backends.named(name)) {
      opened = true;
      Device device = Task.device(backend);
      findings.add(
          new Finding(
              "device",
              true,
              device.description()
                  + "; "
                  + Numbers.bytes((double) device.availableBytes())
                  + " available"));
      List<Finding> checks =
          SelfCheck.run(device, thorough ? SelfCheck.Size.FULL : SelfCheck.Size.QUICK);
      if (thorough || !checks.stream().allMatch(Finding::works)) {
        findings.addAll(checks);
      } else {
        findings.add(
            new Finding(
                "self-test", true, checks.size() + " kinds of operation give the known answers"));
      }
      if (thorough) {
        compareCavities(backend, findings);
      }
    } catch (MachineException e) {
      String text = String.valueOf(e.getMessage());
      if (findings.stream().noneMatch(finding -> finding.text().equals(text))) {
        findings.add(new Finding(opened ? "cavity" : "device", false, text));
      }
    }
    return new Examination(findings, opened);
  }

  private static void compareCavities(Backend backend, List<Finding> findings) {
    try (Backend other = Backends.named(backend.name().equals("openblas") ? "java" : "auto")) {
      double[] expected = Task.CAVITY.prepare(CAVITY_SIDE).apply(other);
      for (Task task : List.of(Task.CAVITY, Task.DENSE, Task.MIXED)) {
        Finding verdict =
            SelfCheck.verdict(
                "cavity, " + (task == Task.CAVITY ? "krylov" : task.label()),
                SelfCheck.error(task.prepare(CAVITY_SIDE).apply(backend), expected),
                CAVITY_TOLERANCE);
        findings.add(
            new Finding(
                verdict.subject(),
                verdict.works(),
                verdict.text() + ", against krylov on " + Task.device(other).name()));
      }
    }
  }
}
