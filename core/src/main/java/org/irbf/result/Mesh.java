package org.irbf.result;

/** The nodes that fields are known at, and cells that join them for drawing. */
public interface Mesh {
  /** The x of each node, in a new array. */
  double[] x();

  /** The y of each node, in a new array. */
  double[] y();

  /** The z of each node, in a new array; all 0 but in a box. */
  default double[] z() {
    return new double[x().length];
  }

  /** The number of cells. */
  int cellCount();

  /**
   * The nodes of a cell, anticlockwise. In a box, the four at its back come before the four at its
   * front.
   */
  int[] cell(int index);
}
