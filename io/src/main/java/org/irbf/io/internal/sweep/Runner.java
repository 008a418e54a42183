package org.irbf.io.internal.sweep;

import java.util.List;
import java.util.function.BiConsumer;

/** Solves cases, here or elsewhere. */
public interface Runner {
  /**
   * Solves the jobs in about their order, and tells of each as it ends, from any thread. A case
   * that fails is an outcome like any other.
   *
   * @throws MachineException if no case can be solved any more
   */
  void solve(CaseSource source, List<Job> jobs, BiConsumer<Job, Outcome> listener);

  /** Announces a runner on a cluster to {@link ServiceLoader}. */
  interface Cluster {
    /**
     * A runner that connects when it is given work.
     *
     * @param master the address of the cluster
     * @param backend the name of the back end that each case is to use
     */
    Runner on(String master, String backend);
  }
}
