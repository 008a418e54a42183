package org.irbf.solid.internal.continuum.weakform;

import java.util.List;
import org.irbf.internal.discretisation.blended.CellBasis;
import org.irbf.internal.discretisation.blended.Sampling;
import org.irbf.internal.outline.Vector2;
import org.irbf.solid.internal.continuum.material.MaterialPoints;

/**
 * One triangle's map B from the unknowns to the strains at its points. A held wall enters through
 * the strain: the wall's own displacement takes the place of the solution's in the integration by
 * parts (the lifting of Bassi and Rebay 1997). That needs no penalty, and suits any material.
 */
public final class Element {
  private static final int SIZE = MaterialPoints.SIZE;

  private final CellBasis cell;
  private final int fields;
  private final double pressureUnit;
  private final int firstPoint;
  private final List<Grip> grips;

  /**
   * One held direction at one point of a wall.
   *
   * @param index among those of the whole body
   */
  public record Grip(int index, CellBasis.Trace trace, Vector2 direction, Vector2 normal) {
    /**
     * Entry i of sym(direction normal): the strain of a unit gap along it, before the lifting's
     * factor.
     */
    double strain(int i) {
      return i < 2
          ? direction.along(i) * normal.along(i)
          : direction.x() * normal.y() + direction.y() * normal.x();
    }
  }

  /**
   * @param fields the unknowns of each function: u, v and perhaps the mean stress over its unit
   */
  Element(CellBasis cell, int fields, double pressureUnit, int firstPoint, List<Grip> grips) {
    this.cell = cell;
    this.fields = fields;
    this.pressureUnit = pressureUnit;
    this.firstPoint = firstPoint;
    this.grips = grips;
  }

  public CellBasis cell() {
    return cell;
  }

  public int points() {
    return cell.weights().length;
  }

  /** The number of its first point among those of the whole body. */
  public int firstPoint() {
    return firstPoint;
  }

  /** B x for the displacements of the held walls, point by point. */
  double[] strains(double[] x, double[] held) {
    int[] functions = cell.functions();
    double[][] own = new double[fields][functions.length];
    for (int j = 0; j < functions.length; j++) {
      for (int field = 0; field < fields; field++) {
        own[field][j] = x[fields * functions[j] + field];
      }
    }
    double[] strains = new double[SIZE * points()];
    for (int point = 0; point < points(); point++) {
      double[] dx = cell.samples().dx()[point];
      double[] dy = cell.samples().dy()[point];
      strains[SIZE * point] = Sampling.dot(dx, own[0]);
      strains[SIZE * point + 1] = Sampling.dot(dy, own[1]);
      strains[SIZE * point + 2] = Sampling.dot(dy, own[0]) + Sampling.dot(dx, own[1]);
      if (fields > 2) {
        strains[SIZE * point + 3] =
            pressureUnit * Sampling.dot(cell.samples().dual()[point], own[2]);
      }
    }
    for (Grip grip : grips) {
      double[] values = grip.trace().values();
      Vector2 moved = new Vector2(Sampling.dot(values, own[0]), Sampling.dot(values, own[1]));
      double gap = held[grip.index()] - grip.direction().dot(moved);
      for (int point = 0; point < points(); point++) {
        for (int i = 0; i < 3; i++) {
          strains[SIZE * point + i] += gap * grip.trace().lift()[point] * grip.strain(i);
        }
      }
    }
    return strains;
  }

  /** Adds the integral of B' stress to the forces, and sets the reaction of each of its grips. */
  void addForces(double[] stresses, double[] forces, double[] reactions) {
    int[] functions = cell.functions();
    double[][] own = new double[fields][functions.length];
    for (int point = 0; point < points(); point++) {
      double weight = cell.weights()[point];
      for (int field = 0; field < 2; field++) {
        Sampling.add(
            weight * stresses[SIZE * point + 2 * field], cell.samples().dx()[point], own[field]);
        Sampling.add(
            weight * stresses[SIZE * point + 2 - field], cell.samples().dy()[point], own[field]);
      }
      if (fields > 2) {
        Sampling.add(
            weight * pressureUnit * stresses[SIZE * point + 3],
            cell.samples().dual()[point],
            own[2]);
      }
    }
    for (Grip grip : grips) {
      double reaction = 0;
      for (int point = 0; point < points(); point++) {
        for (int i = 0; i < 3; i++) {
          reaction +=
              cell.weights()[point]
                  * grip.trace().lift()[point]
                  * grip.strain(i)
                  * stresses[SIZE * point + i];
        }
      }
      reactions[grip.index()] = reaction;
      Sampling.add(-reaction * grip.direction().x(), grip.trace().values(), own[0]);
      Sampling.add(-reaction * grip.direction().y(), grip.trace().values(), own[1]);
    }
    for (int j = 0; j < functions.length; j++) {
      for (int field = 0; field < fields; field++) {
        forces[fields * functions[j] + field] += own[field][j];
      }
    }
  }

  /** Writes the rows of B for one point into zeros, with a function's unknowns side by side. */
  void writeRows(int point, double[][] rows) {
    Sampling samples = cell.samples();
    for (int j = 0; j < cell.functions().length; j++) {
      rows[0][fields * j] = samples.dx()[point][j];
      rows[1][fields * j + 1] = samples.dy()[point][j];
      rows[2][fields * j] = samples.dy()[point][j];
      rows[2][fields * j + 1] = samples.dx()[point][j];
      if (fields > 2) {
        rows[3][fields * j + 2] = pressureUnit * samples.dual()[point][j];
      }
    }
    for (Grip grip : grips) {
      for (int i = 0; i < 3; i++) {
        Vector2 push = grip.direction().times(grip.trace().lift()[point] * grip.strain(i));
        for (int j = 0; j < cell.functions().length; j++) {
          rows[i][fields * j] -= push.x() * grip.trace().values()[j];
          rows[i][fields * j + 1] -= push.y() * grip.trace().values()[j];
        }
      }
    }
  }
}
