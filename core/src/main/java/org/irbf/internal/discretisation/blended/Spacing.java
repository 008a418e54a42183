package org.irbf.internal.discretisation.blended;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.irbf.internal.outline.Joint;
import org.irbf.internal.outline.Loop;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Piece;
import org.irbf.internal.outline.Place;
import org.irbf.internal.outline.Vector2;

/**
 * How far apart nodes should be, as a share of a lattice's spacing. Small holes, thin parts, slits
 * and singular corners each draw them together, in a pattern that is the same on every lattice. On
 * a coarse one they are closer still where the shape could not be drawn otherwise.
 */
public final class Spacing {
  /** Towards a singular corner the spacing falls as this power of the distance. */
  private static final double GRADING = 0.8;

  /** No feature counts as smaller than this share of the region's size. */
  private static final double SMALLEST = 2e-5;

  /** The closest spacings, as such shares: anywhere, and at a corner. */
  private static final double FINEST = 1e-6;

  private static final double FINEST_AT_CORNER = 1e-5;

  private final Outline outline;
  private final List<Slit> slits;
  private final List<Focus> foci = new ArrayList<>();
  private final List<Place> stops = new ArrayList<>();
  private final double strength;
  private final double length;
  private final List<Feature> features = new ArrayList<>();
  private final List<Demand> crowds = new ArrayList<>();

  /**
   * @param size the length over which a solution may change here
   * @param widest the widest spacing that still shows the shape
   */
  private record Feature(Vector2 point, double size, double widest) {}

  /** A singular point, whose pattern of nodes reaches so far. */
  private record Focus(Vector2 point, double reach) {}

  /**
   * The share of the lattice's spacing that one point asks for, as a rising function of the
   * distance from it.
   */
  record Demand(Vector2 point, DoubleUnaryOperator share) {
    double at(Vector2 other, double margin) {
      return share.applyAsDouble(Math.max(0, other.minus(point).length() - margin));
    }
  }

  /**
   * @param corners those at which the solution is singular
   * @param strength from 0, for nodes as even as the shape allows, to 1
   */
  public Spacing(Outline outline, List<Slit> slits, List<Joint> corners, double strength) {
    this.outline = outline;
    this.slits = slits;
    this.strength = strength;
    Vector2 box = outline.outer().high().minus(outline.outer().low());
    length = Math.min(Math.sqrt(outline.area()), 3 * Math.min(box.x(), box.y())) / 2;
    for (Joint corner : corners) {
      focus(
          corner.point(),
          Stream.of(corner.before(), corner.after())
              .mapToDouble(side -> 2 * side.at(0.5).minus(corner.point()).length())
              .min()
              .orElseThrow());
    }
    List<Chord> chords = new ArrayList<>();
    outline.loops().forEach(loop -> chords.addAll(chords(loop)));
    Feature last = new Feature(outline.outer().low(), 0, 0);
    for (Chord chord : chords) {
      last = walk(chord, chords, last);
    }
    for (Slit slit : slits) {
      for (int k = 0; k <= 8; k++) {
        add(slit.at(k / 8.0), slit.length(), slit.length() / 2.6);
      }
      for (Vector2 tip : slit.tips()) {
        double clearance = slit.clearance(tip, outline, slits);
        add(tip, clearance, clearance / 2);
      }
    }
  }

  /** A short part of a piece, with the pieces on either side of that one. */
  private record Chord(
      Piece piece, double from, double to, Vector2 start, Vector2 step, List<Piece> beside) {}

  private static List<Chord> chords(Loop loop) {
    List<Place> places = loop.polyline();
    List<Piece> pieces = loop.pieces();
    List<Chord> chords = new ArrayList<>();
    int index = -1;
    for (int k = 0; k < places.size(); k++) {
      Place place = places.get(k);
      Place next = places.get((k + 1) % places.size());
      index += place.t() == 0 ? 1 : 0;
      chords.add(
          new Chord(
              place.piece(),
              place.t(),
              next.t() == 0 ? 1 : next.t(),
              place.point(),
              next.point().minus(place.point()),
              Stream.of(index + 1, index + pieces.size() - 1)
                  .map(other -> pieces.get(other % pieces.size()))
                  .filter(other -> !other.equals(place.piece()))
                  .toList()));
    }
    return chords;
  }

  /** Notes the features along a chord, a fraction of their size apart, and returns the last. */
  private Feature walk(Chord chord, List<Chord> all, Feature before) {
    Feature last = before;
    Piece piece = chord.piece();
    double span = piece.isStraight() ? chord.step().length() : Double.POSITIVE_INFINITY;
    double perLength = (chord.to() - chord.from()) / chord.step().length();
    for (double t = chord.from() + 1e-3 * (chord.to() - chord.from());
        t < chord.to();
        t += 0.26 * last.size() * perLength) {
      Vector2 point = piece.at(t);
      double curvature = piece.isStraight() ? 0 : piece.curvature(t);
      // Stress gathers where a wall is hollow, and changes within a quarter of its radius.
      double radius = 1 / Math.abs(curvature);
      double size = Math.min(length, curvature < 0 ? radius / 4 : 2 * radius);
      double widest = Math.min(0.5 * radius, 2 * span);
      if (point.minus(last.point()).length() >= 0.25 * Math.min(last.size(), 4 * last.widest())
          || size < 0.7 * last.size()
          || widest < 0.7 * last.widest()) {
        double thickness = thickness(point, piece.normal(t).times(-1), chord, all);
        last = add(point, Math.min(size, thickness), Math.min(widest, thickness / 2.5));
      }
    }
    return last;
  }

  /** How far a ray runs inside the region. The sides of a corner do not make it thin. */
  private double thickness(Vector2 point, Vector2 direction, Chord own, List<Chord> all) {
    double least = outline.size();
    for (Chord chord : all) {
      double facing = direction.cross(chord.step());
      if (facing > 0) {
        Vector2 gap = chord.start().minus(point);
        double distance = gap.cross(chord.step()) / facing;
        double share = gap.cross(direction) / facing;
        if (distance > 0 && distance < least && share >= 0 && share <= 1) {
          least = own.beside().contains(chord.piece()) ? least : distance;
        }
      }
    }
    return least;
  }

  private Feature add(Vector2 point, double size, double widest) {
    double least = SMALLEST * outline.size();
    Feature feature = new Feature(point, Math.max(least, size), Math.max(least / 2, widest));
    features.add(feature);
    return feature;
  }

  /** The side of a square as large as the region, or less for a slender one. */
  public double extent() {
    return 2 * length;
  }

  /**
   * Draws nodes towards a point, so that a solution which lives within a distance of it is resolved
   * as well as one that fills the region. A large distance changes nothing.
   */
  public void crowd(Vector2 point, double size) {
    crowds.add(
        new Demand(
            point, distance -> shareAt(Math.max(size, SMALLEST * outline.size()) + distance)));
  }

  /** The share of the lattice's spacing at a point where nodes {@link #crowd} for this size. */
  public double shareAt(double size) {
    return size / (0.6 * length);
  }

  /** Grades the nodes towards a singular point, which is so far from the next. */
  public void focus(Vector2 point, double reach) {
    foci.add(new Focus(point, Math.min(length, Math.max(reach, SMALLEST * outline.size()))));
  }

  /** Puts a node at a place on a wall. */
  public void stopAt(Place place) {
    stops.add(place);
  }

  List<Place> stops() {
    return stops;
  }

  /** A place where a bend or a thin part is too small for the nodes to follow, if there is one. */
  public Optional<Vector2> tooSmall() {
    return features.stream()
        .filter(feature -> feature.size() <= SMALLEST * outline.size())
        .map(Feature::point)
        .findFirst();
  }

  Outline outline() {
    return outline;
  }

  List<Slit> slits() {
    return slits;
  }

  /** The demands for closer nodes than a lattice of this spacing has. */
  List<Demand> demands(double spacing) {
    double perSize = outline.size() / spacing;
    List<Demand> demands = new ArrayList<>(crowds);
    for (Feature feature : features) {
      demands.add(
          new Demand(
              feature.point(),
              distance ->
                  Math.min(
                      Math.max(
                          FINEST * perSize,
                          Math.pow((feature.size() + distance) / length, strength)),
                      (feature.widest() + 0.5 * distance) / spacing)));
    }
    for (Focus corner : foci) {
      double reach = corner.reach();
      // The grading stops at this distance, where the spacing equals the distance from the corner.
      double core = reach * Math.pow(Math.min(1, spacing / length), 1 / (1 - GRADING));
      demands.add(
          new Demand(
              corner.point(),
              distance -> {
                double relative = Math.max(core, distance) / reach;
                double share = reach / length * Math.max(relative, Math.pow(relative, GRADING));
                return Math.max(FINEST_AT_CORNER * perSize, Math.pow(share, strength));
              }));
    }
    return demands.stream().filter(demand -> demand.at(demand.point(), 0) < 0.999).toList();
  }

  /** Those of some demands that may be the least somewhere in a disc. */
  static List<Demand> within(List<Demand> demands, Vector2 centre, double radius) {
    double most =
        demands.stream().mapToDouble(demand -> demand.at(centre, -radius)).reduce(1, Math::min);
    return demands.stream().filter(demand -> demand.at(centre, radius) <= most).toList();
  }

  /** The least share that any of some demands asks for at a point. */
  static double share(List<Demand> demands, Vector2 point) {
    double share = 1;
    for (Demand demand : demands) {
      share = Math.min(share, demand.at(point, 0));
    }
    return share;
  }
}
