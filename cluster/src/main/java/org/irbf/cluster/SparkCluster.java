package org.irbf.cluster;

import org.irbf.io.internal.sweep.Runner;

/** Announces Spark to {@code irbf sweep}. */
public final class SparkCluster implements Runner.Cluster {
  private static final String LOG_SETTINGS = "log4j2.configurationFile";

  @Override
  public Runner on(String master, String backend) {
    // Before any of Spark's classes loads. Under spark-submit the log is the installation's.
    if (System.getProperty("spark.master") == null && System.getProperty(LOG_SETTINGS) == null) {
      System.setProperty(LOG_SETTINGS, "classpath:org/irbf/cluster/log4j2.properties");
    }
    return new SparkRunner(master, backend);
  }
}
