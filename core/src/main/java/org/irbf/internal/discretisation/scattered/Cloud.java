package org.irbf.internal.discretisation.scattered;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.irbf.InvalidInputException;
import org.irbf.geometry.Point;
import org.irbf.geometry.Rectangle;
import org.irbf.geometry.Region;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.local.KdTree;
import org.irbf.internal.local.Points;
import org.irbf.internal.local.ScatteredValues;
import org.irbf.internal.local.Triangles;
import org.irbf.internal.outline.Joint;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Piece;
import org.irbf.internal.outline.Place;
import org.irbf.internal.outline.Vector2;
import org.irbf.internal.thread.Cancellation;
import org.irbf.result.Mesh;
import org.jspecify.annotations.Nullable;

/** Nodes in a region and on its walls. Cells, which only pictures need, are Delaunay's. */
final class Cloud implements Mesh {
  /** Generated nodes inside keep this many spacings from the walls. */
  private static final double CLEARANCE = 0.55;

  private static final int ARC_SAMPLES = 512;

  private final Outline outline;
  private final double[] x;
  private final double[] y;
  private final Vector2 cell;
  private final List<Contact> contacts = new ArrayList<>();
  private final KdTree neighbours;
  private @Nullable Triangles triangles;
  private int[] path = {};

  /** A node on a wall. One at a joint has two, which follow each other. */
  record Contact(int node, Place place) {
    Vector2 normal() {
      return place.normal();
    }
  }

  /** Neighbours are judged in units of the cell, which is the typical spacing along x and y. */
  private Cloud(Outline outline, List<Vector2> points, Vector2 cell) {
    this.outline = outline;
    this.cell = cell;
    x = new double[points.size()];
    y = new double[points.size()];
    List<Joint> joints = outline.joints();
    for (int node = 0; node < x.length; node++) {
      Cancellation.check();
      Vector2 point = onWall(node, points.get(node), joints);
      x[node] = point.x();
      y[node] = point.y();
    }
    neighbours =
        new KdTree(
            Arrays.stream(x).map(at -> at / cell.x()).toArray(),
            Arrays.stream(y).map(at -> at / cell.y()).toArray());
  }

  private Vector2 onWall(int node, Vector2 point, List<Joint> joints) {
    double reach = CloudGrids.SNAP * outline.size();
    Optional<Place> place = outline.nearest(point, reach);
    if (place.isEmpty()) {
      return point;
    }
    for (Joint joint : joints) {
      if (joint.point().minus(point).length() <= 2 * reach
          && (joint.isSharp() || !joint.before().wall().equals(joint.after().wall()))) {
        contacts.add(new Contact(node, new Place(joint.before(), 1)));
        contacts.add(new Contact(node, new Place(joint.after(), 0)));
        return joint.point();
      }
    }
    contacts.add(new Contact(node, place.get()));
    return place.get().point();
  }

  /**
   * The points of a lattice over the region's box that lie well inside, and as dense a row on each
   * wall.
   */
  static Cloud generated(Region region, int countX, int countY) {
    Outline outline = region.outline();
    Rectangle box = region.bounds();
    Vector2 cell = new Vector2(box.width() / (countX - 1), box.height() / (countY - 1));
    List<Vector2> points = new ArrayList<>();
    outline.pieces().forEach(piece -> points.addAll(along(piece, cell)));
    for (double atY : Lattice.between(box.bottom(), box.top(), countY)) {
      Cancellation.check();
      for (double atX : Lattice.between(box.left(), box.right(), countX)) {
        Vector2 point = new Vector2(atX, atY);
        if (outline.nearest(point, CLEARANCE * Math.min(cell.x(), cell.y())).isEmpty()
            && outline.contains(atX, atY)) {
          points.add(point);
        }
      }
    }
    return new Cloud(outline, points, cell);
  }

  /** Points about a cell apart, from the start of a piece to just short of its end. */
  private static List<Vector2> along(Piece piece, Vector2 cell) {
    double[] lengths = new double[ARC_SAMPLES + 1];
    for (int k = 1; k <= ARC_SAMPLES; k++) {
      Vector2 step = piece.at((double) k / ARC_SAMPLES).minus(piece.at((k - 1.0) / ARC_SAMPLES));
      lengths[k] = lengths[k - 1] + Math.hypot(step.x() / cell.x(), step.y() / cell.y());
    }
    long count = Math.max(piece.isStraight() ? 1 : 6, Math.round(lengths[ARC_SAMPLES]));
    List<Vector2> points = new ArrayList<>();
    for (int sample = 0; points.size() < count; ) {
      double length = lengths[ARC_SAMPLES] * points.size() / (double) count;
      while (lengths[sample + 1] <= length) {
        sample++;
      }
      points.add(
          piece.at(
              (sample + (length - lengths[sample]) / (lengths[sample + 1] - lengths[sample]))
                  / ARC_SAMPLES));
    }
    return points;
  }

  /** A user's nodes, which are refused unless they are distinct, inside, and line every wall. */
  static Cloud given(Region region, List<Point> nodes) {
    Outline outline = region.outline();
    double spacing = Math.sqrt(outline.area() / nodes.size());
    Cloud cloud =
        new Cloud(
            outline,
            nodes.stream().map(node -> new Vector2(node.x(), node.y())).toList(),
            new Vector2(spacing, spacing));
    BitSet onWall = new BitSet();
    cloud.contacts.forEach(contact -> onWall.set(contact.node()));
    for (int node = 0; node < nodes.size(); node++) {
      String subject = "node " + (node + 1) + ", at " + cloud.point(node) + ", ";
      if (!onWall.get(node) && !outline.contains(cloud.x[node], cloud.y[node])) {
        throw new InvalidInputException("method.nodes", subject + "lies outside the domain");
      }
      if (cloud.neighbours.gap(node) < 1e-5) {
        throw new InvalidInputException(
            "method.nodes",
            subject + "is a duplicate of node " + (cloud.neighbours.nextTo(node) + 1));
      }
    }
    for (String wall : region.walls()) {
      Points samples = Points.along(outline, wall);
      for (int k = 0; k < samples.size(); k++) {
        if (Arrays.stream(cloud.nearest(samples.x()[k], samples.y()[k], 30))
            .noneMatch(onWall::get)) {
          throw new InvalidInputException(
              "method.nodes",
              "the wall '"
                  + wall
                  + "' has no node on it near "
                  + samples.get(k)
                  + "; the nodes must line every wall");
        }
      }
    }
    return cloud;
  }

  int size() {
    return x.length;
  }

  Vector2 point(int node) {
    return new Vector2(x[node], y[node]);
  }

  Vector2 cell() {
    return cell;
  }

  Outline outline() {
    return outline;
  }

  List<Contact> contacts() {
    return contacts;
  }

  /** So many nodes, nearest first. */
  int[] nearest(double atX, double atY, int count) {
    return neighbours.nearest(atX / cell.x(), atY / cell.y(), count);
  }

  /** Values between the nodes, at points that are given {@link #inCells}. */
  ScatteredValues between(double[] values) {
    return new ScatteredValues(neighbours, values);
  }

  Vector2 inCells(Vector2 point) {
    return point.over(cell);
  }

  /** Where a node lies, seen from a point and measured in cells. */
  Vector2 offset(int node, double fromX, double fromY) {
    return new Vector2((x[node] - fromX) / cell.x(), (y[node] - fromY) / cell.y());
  }

  @Override
  public double[] x() {
    return x.clone();
  }

  @Override
  public double[] y() {
    return y.clone();
  }

  @Override
  public int cellCount() {
    return triangles().count();
  }

  @Override
  public int[] cell(int index) {
    return Arrays.stream(triangles().get(index)).map(rank -> path[rank]).toArray();
  }

  private synchronized Triangles triangles() {
    if (triangles == null) {
      // The triangulator searches for each new node from the one before, so the nodes go in strip
      // by strip, to and fro.
      IntToDoubleFunction strip = node -> Math.floor(y[node] / (4 * cell.y()));
      path =
          IntStream.range(0, x.length)
              .boxed()
              .sorted(
                  Comparator.<Integer>comparingDouble(strip::applyAsDouble)
                      .thenComparingDouble(
                          node -> strip.applyAsDouble(node) % 2 == 0 ? x[node] : -x[node]))
              .mapToInt(Integer::intValue)
              .toArray();
      triangles =
          new Triangles(
              outline,
              new Points(
                  Arrays.stream(path).mapToDouble(node -> x[node]).toArray(),
                  Arrays.stream(path).mapToDouble(node -> y[node]).toArray()),
              0);
    }
    return triangles;
  }
}
