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

  /** The check for a product of sparse matrices. */
  public static void product(Sparse a, Sparse b, int height, int width) {
    require(a.width() == b.height() && a.height() == height && b.width() == width, "multiply");
  }

  /** The check for a program; returns the common length of its vectors. */
  public static int pointwise(
      Program program, double[] scalars, List<Matrix> inputs, List<Matrix> outputs) {
    require(
        scalars.length >= program.scalars()
            && inputs.size() >= program.inputs()
            && outputs.size() == program.outputs().size()
            && !outputs.isEmpty(),
        "evaluate");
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
