package org.irbf.cluster;

import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.resource.ResourceInformation;
import org.irbf.io.internal.sweep.CaseSolver;
import org.irbf.io.internal.sweep.CaseSource;
import org.irbf.io.internal.sweep.Job;
import org.irbf.io.internal.sweep.Outcome;
import org.irbf.io.internal.sweep.WorkerSlots;

/** Solves a case on an executor, with the cores and the GPU that Spark assigns to the task. */
record SolveTask(UUID sweep, Broadcast<CaseSource> source, String backend)
    implements Function<Job, Outcome> {
  /** An executor's tasks share a solver, with its back ends and its solved neighbours. */
  private static final Map<UUID, CaseSolver> SOLVERS = new ConcurrentHashMap<>();

  @Override
  public Outcome call(Job job) {
    ResourceInformation gpus = TaskContext.get().resourcesJMap().get("gpu");
    String address = gpus == null || gpus.addresses().length == 0 ? "0" : gpus.addresses()[0];
    if (!address.matches("\\d{1,4}")) {
      return Outcome.failed(
          "Spark assigned the GPU '" + address + "'; its discovery script must give indices");
    }
    return SOLVERS
        .computeIfAbsent(sweep, key -> solver(gpus != null))
        .solve(job, Integer.parseInt(address));
  }

  private CaseSolver solver(boolean hasGpu) {
    SparkConf settings = SparkEnv.get().conf();
    double share = settings.getDouble("spark.task.cpus", 1);
    int cores = settings.getInt("spark.executor.cores", Runtime.getRuntime().availableProcessors());
    int tasks = (int) Math.max(1, cores / share);
    boolean ownGpu = hasGpu && backend.startsWith("cuda");
    return new CaseSolver(
        source.value(),
        backend,
        (int) Math.max(1, share),
        new WorkerSlots(tasks, ownGpu ? tasks : 1));
  }
}
