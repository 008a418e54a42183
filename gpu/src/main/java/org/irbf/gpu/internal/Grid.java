package org.irbf.gpu.internal;

/** The blocks of a launch, and the threads of each. */
record Grid(int x, int y, int z, int threadsX, int threadsY) {
  /** As in common.cuh. */
  static final int MOST_THREADS = 256;

  /** The threads of a warp. */
  static final int LANES = 32;

  /** CUDA's limit along y and z, and more than enough along x for a loop that strides. */
  private static final int MOST_BLOCKS = 65535;

  /** For FOR_EACH along x. */
  static Grid over(long count) {
    return over(count, 1);
  }

  /** For FOR_EACH along x and y. */
  static Grid over(long rows, long columns) {
    int down = threadsFor(rows);
    int across = Math.min(MOST_THREADS / down, threadsFor(columns));
    return new Grid(blocks(rows, down), blocks(columns, across), 1, down, across);
  }

  /** One block for each item. */
  static Grid blockEach(int items, int threadsX, int threadsY) {
    return new Grid(items, 1, 1, threadsX, threadsY);
  }

  /** One block for each matrix of at most this order, as factoriseInBlock needs it. */
  static Grid forElimination(int matrices, int order) {
    return blockEach(matrices, LANES, order <= 2 * LANES ? 2 : MOST_THREADS / LANES);
  }

  /** The least power of 2 that covers a count, within the limit. */
  static int threadsFor(long count) {
    return count >= MOST_THREADS
        ? MOST_THREADS
        : Math.max(1, 2 * Integer.highestOneBit((int) Math.max(0, count - 1)));
  }

  /** How many blocks of a size cover a count, within the limit. */
  static int blocks(long count, int size) {
    return (int) Math.min(MOST_BLOCKS, (count + size - 1) / size);
  }

  boolean isEmpty() {
    return x == 0 || y == 0 || z == 0;
  }
}
