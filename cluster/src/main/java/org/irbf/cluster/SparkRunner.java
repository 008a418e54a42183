package org.irbf.cluster;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.irbf.InvalidInputException;
import org.irbf.MachineException;
import org.irbf.backend.Backends;
import org.irbf.internal.thread.Cancellation;
import org.irbf.io.internal.sweep.CaseSource;
import org.irbf.io.internal.sweep.Job;
import org.irbf.io.internal.sweep.Outcome;
import org.irbf.io.internal.sweep.Runner;

/**
 * Gives Spark a job for each case. Spark runs it again if its executor is lost, and a case that
 * brings down one executor after another fails alone.
 */
final class SparkRunner implements Runner {
  /** At least so many jobs are kept submitted, which also shows a cluster that it should grow. */
  private static final int BACKLOG = 256;

  private static final long POLL_MILLISECONDS = 50;

  private final String master;
  private final String backend;

  SparkRunner(String master, String backend) {
    this.master = master;
    this.backend = backend;
  }

  @Override
  public void solve(CaseSource source, List<Job> jobs, BiConsumer<Job, Outcome> listener) {
    Backends.requireKnown(backend);
    try (JavaSparkContext spark = connect()) {
      SolveTask task = new SolveTask(UUID.randomUUID(), spark.broadcast(source), backend);
      Iterator<Job> waiting = jobs.iterator();
      Map<Job, JavaFutureAction<List<Outcome>>> running = new LinkedHashMap<>();
      while (waiting.hasNext() || !running.isEmpty()) {
        try {
          while (waiting.hasNext()
              && running.size() < Math.max(BACKLOG, 2 * spark.defaultParallelism())) {
            Job job = waiting.next();
            spark.setJobDescription(job.label());
            running.put(job, spark.parallelize(List.of(job), 1).map(task).collectAsync());
          }
        } catch (IllegalStateException e) {
          requireAlive(spark);
          throw e;
        }
        Thread.sleep(POLL_MILLISECONDS);
        for (Map.Entry<Job, JavaFutureAction<List<Outcome>>> entry :
            List.copyOf(running.entrySet())) {
          if (entry.getValue().isDone()) {
            listener.accept(entry.getKey(), outcome(entry.getValue(), spark));
            running.remove(entry.getKey());
          }
        }
        requireAlive(spark);
      }
    } catch (InterruptedException e) {
      throw Cancellation.raise();
    }
  }

  private static Outcome outcome(Future<List<Outcome>> done, JavaSparkContext spark)
      throws InterruptedException {
    try {
      return done.get().get(0);
    } catch (ExecutionException e) {
      requireAlive(spark);
      return Outcome.failed(
          "Spark gave it up: " + firstLine(e.getCause() == null ? e : e.getCause()));
    }
  }

  private static void requireAlive(JavaSparkContext spark) {
    if (spark.sc().isStopped()) {
      throw new MachineException(
          "Spark has stopped, or its master cannot be reached; the same command goes on from the"
              + " cases that are done");
    }
  }

  private JavaSparkContext connect() {
    SparkConf settings =
        new SparkConf()
            .setIfMissing("spark.app.name", "irbf sweep")
            .setIfMissing("spark.ui.enabled", "false")
            // Spark numbers the GPUs as nvidia-smi does.
            .setIfMissing("spark.executorEnv.CUDA_DEVICE_ORDER", "PCI_BUS_ID");
    settings.setMaster(master);
    if (!settings.contains("spark.jars")) {
      settings.setJars(JavaSparkContext.jarOfClass(SparkRunner.class));
    }
    try {
      return new JavaSparkContext(settings);
    } catch (Exception e) { // Scala throws checked exceptions without declaring them.

      if (firstLine(e).startsWith("Could not parse Master URL")) {
        throw new InvalidInputException(
            "",
            "--master "
                + master
                + ": expected spark://HOST:PORT or local[N]; other clusters need spark-submit");
      }
      throw new MachineException(
          "cannot start on the Spark master " + master + ": " + firstLine(e), e);
    }
  }

  private static String firstLine(Throwable failure) {
    return String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
  }
}
