package org.irbf.internal.device;

import java.util.List;

/** The argument checks of {@link Device}, which every implementation shares. */
public final class Shapes {
  private Shapes() {}

  /** Throws unless the shapes given to an operation agree. */
  public static void require(boolean agree, String operation) {
    if (!agree) {
      throw new IllegalArgumentException("the shapes given to " + operation + " do not agree");
    }
  }

  /** Whether the matrix is one column of this length. */
  public static boolean isVector(Matrix matrix, int length) {
    return matrix.columns() == 1 && matrix.rows() == length;
  }

  /** The check for a dense product. */
  public static void product(
      Matrix a, Transpose transposeA, Matrix b, Transpose transposeB, Matrix c) {
    require(
        transposeA.rows(a) == c.rows()
            && transposeA.columns(a) == transposeB.rows(b)
            && transposeB.columns(b) == c.columns(),
        "multiply");
  }

  /** The check for a batch of dense products. */
  public static void product(
      Batch a, Transpose transposeA, Batch b, Transpose transposeB, Batch c) {
    product(a.first(), transposeA, b.first(), transposeB, c.first());
    require(a.count() == c.count() && b.count() == c.count() && isWritable(c), "multiply");
  }

  /** The check for a product of sparse matrices. */
  public static void product(Sparse a, Sparse b, int height, int width) {
    require(a.width() == b.height() && a.height() == height && b.width() == width, "multiply");
  }

  /** The check for a batch of linear systems. */
  public static void systems(Batch a, Batch b) {
    int order = a.first().rows();
    require(
        a.first().columns() == order
            && b.first().rows() == order
            && a.count() == b.count()
            && isWritable(a)
            && isWritable(b),
        "solve");
  }

  private static boolean isWritable(Batch batch) {
    return batch.step() > 0 || batch.count() <= 1 || batch.first().size() == 0;
  }

  /** The check for a singular value decomposition. */
  public static void singularValues(Matrix a, Matrix u, Matrix s, Matrix vTransposed) {
    int count = Math.min(a.rows(), a.columns());
    require(
        u.rows() == a.rows()
            && u.columns() == count
            && isVector(s, count)
            && vTransposed.rows() == count
            && vTransposed.columns() == a.columns(),
        "singularValues");
  }

  /** The check for kernel matrices. */
  public static void pairwise(
      Program program,
      double[] scalars,
      List<Matrix> rowInputs,
      List<Matrix> columnInputs,
      List<Matrix> outputs) {
    require(fits(program, scalars, rowInputs.size() + columnInputs.size(), outputs), "tabulate");
    Matrix first = outputs.get(0);
    for (Matrix input : rowInputs) {
      require(isVector(input, first.rows()), "tabulate");
    }
    for (Matrix input : columnInputs) {
      require(isVector(input, first.columns()), "tabulate");
    }
    for (Matrix output : outputs) {
      require(output.rows() == first.rows() && output.columns() == first.columns(), "tabulate");
    }
  }

  private static boolean fits(Program program, double[] scalars, int inputs, List<Matrix> outputs) {
    return scalars.length >= program.scalars()
        && inputs >= program.inputs()
        && outputs.size() == program.outputs().size()
        && !outputs.isEmpty();
  }

  /** The check for a program; returns the common length of its vectors. */
  public static int pointwise(
      Program program, double[] scalars, List<Matrix> inputs, List<Matrix> outputs) {
    require(fits(program, scalars, inputs.size(), outputs), "evaluate");
    int length = outputs.get(0).rows();
    for (Matrix input : inputs) {
      require(isVector(input, length), "evaluate");
    }
    for (Matrix output : outputs) {
      require(isVector(output, length), "evaluate");
    }
    return length;
  }
}
