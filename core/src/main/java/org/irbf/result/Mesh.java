package org.irbf.result;

/** The nodes that fields are known at, and cells that join them for drawing. */
public interface Mesh {
  /** The x of each node, in a new array. */
  double[] x();

  /** The y of each node, in a new array. */
  double[] y();

  /** The number of cells. */
  int cellCount();

  /** The nodes of a cell, anticlockwise. */
  int[] cell(int index);
}
