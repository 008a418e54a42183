package org.irbf.method;

/** Hears how a solve is going, on the thread that solves. */
@FunctionalInterface
public interface Progress {
  /**
   * Called many times a second on small grids, so it should be quick.
   *
   * @param fraction a rough share of the work done, from 0 to 1
   * @param activity what is going on, in a few words
   */
  void report(double fraction, String activity);
}
