package org.irbf.internal.device;

/**
 * The size of a job, as far as it is known before it starts.
 *
 * @param unknowns of the largest system expected
 * @param dense whether that system is factorised as one dense matrix
 */
public record Workload(long unknowns, boolean dense) {
  /** Roughly the memory that it needs. */
  public double bytes() {
    return unknowns * (6000.0 + (dense ? 9.0 * unknowns : 0));
  }
}
