package org.irbf.result;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.irbf.internal.line.Interpolation;
import org.irbf.internal.line.LatticeInterpolation;
import org.irbf.internal.line.Stencil;
import org.irbf.internal.local.KdTree;
import org.irbf.internal.local.ScatteredValues;
import org.irbf.internal.outline.Vector2;

/** The nodes of a saved result, which are all that is known of its domain. */
sealed interface SavedNodes {
  /** A grid if the nodes fill one, in any order; otherwise scattered nodes. */
  static SavedNodes of(double[] x, double[] y) {
    Grid grid = new Grid(x, y);
    return grid.isFilled() ? grid : new Scattered(x, y);
  }

  /** See {@link SavedResult#grid}. */
  List<Integer> counts();

  /** The values of a field in the order of its nodes, from those in the order of the file. */
  double[] ordered(double[] column);

  /** Takes values in that order to their {@link Field#sample}. */
  BinaryOperator<double[]> sampler(double[] values);

  /** The crossings of lines, with x varying fastest. On an interval a node may repeat. */
  final class Grid implements SavedNodes {
    static final int STENCIL = 8;

    private final double[] x;
    private final double[] y;
    private final double[] linesX;
    private final double[] linesY;

    private Grid(double[] x, double[] y) {
      this.x = x;
      this.y = y;
      linesX = Arrays.stream(x).distinct().sorted().toArray();
      linesY = Arrays.stream(y).distinct().sorted().toArray();
    }

    private boolean isFilled() {
      return linesY.length == 1
          || ((long) linesX.length * linesY.length == x.length
              && IntStream.range(0, x.length).map(this::node).distinct().count() == x.length);
    }

    private int node(int row) {
      return Arrays.binarySearch(linesX, x[row])
          + linesX.length * Arrays.binarySearch(linesY, y[row]);
    }

    @Override
    public List<Integer> counts() {
      return linesY.length == 1 ? List.of(linesX.length) : List.of(linesX.length, linesY.length);
    }

    @Override
    public double[] ordered(double[] column) {
      double[] values = new double[linesX.length * linesY.length];
      for (int row = 0; row < column.length; row++) {
        values[node(row)] = column[row];
      }
      return values;
    }

    @Override
    public BinaryOperator<double[]> sampler(double[] values) {
      Interpolation alongX = new Interpolation(linesX, STENCIL);
      Interpolation alongY = new Interpolation(linesY, STENCIL);
      return (atX, atY) -> {
        Stencil[] across = Arrays.stream(atY).mapToObj(alongY::at).toArray(Stencil[]::new);
        double[] result = new double[atX.length * atY.length];
        double[] line = new double[linesY.length];
        for (int i = 0; i < atX.length; i++) {
          Stencil stencil = alongX.at(atX[i]);
          Arrays.setAll(line, j -> stencil.apply(values, j * linesX.length, 1));
          for (int j = 0; j < atY.length; j++) {
            boolean inside =
                LatticeInterpolation.covers(linesX, atX[i])
                    && (line.length == 1 || LatticeInterpolation.covers(linesY, atY[j]));
            result[i + j * atX.length] =
                !inside ? Double.NaN : line.length == 1 ? line[0] : across[j].apply(line, 0, 1);
          }
        }
        return result;
      };
    }
  }

  /** Any nodes, in the order of the file. Those at which a field has no value are passed over. */
  final class Scattered implements SavedNodes {
    private final double[] x;
    private final double[] y;
    private final KdTree all;

    private Scattered(double[] x, double[] y) {
      this.x = x;
      this.y = y;
      all = new KdTree(x, y);
    }

    @Override
    public List<Integer> counts() {
      return Collections.nCopies(2, (int) Math.round(Math.sqrt(x.length)));
    }

    @Override
    public double[] ordered(double[] column) {
      return column;
    }

    @Override
    public BinaryOperator<double[]> sampler(double[] values) {
      int[] known = IntStream.range(0, x.length).filter(k -> Double.isFinite(values[k])).toArray();
      ScatteredValues field =
          new ScatteredValues(
              known.length == x.length ? all : new KdTree(pick(x, known), pick(y, known)),
              pick(values, known));
      return (atX, atY) ->
          IntStream.range(0, atX.length * atY.length)
              .mapToObj(k -> new Vector2(atX[k % atX.length], atY[k / atX.length]))
              .mapToDouble(at -> known.length > 0 && field.surround(at) ? field.at(at) : Double.NaN)
              .toArray();
    }

    private static double[] pick(double[] values, int[] places) {
      return Arrays.stream(places).mapToDouble(place -> values[place]).toArray();
    }
  }
}
