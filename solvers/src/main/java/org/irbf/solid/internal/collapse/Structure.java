package org.irbf.solid.internal.collapse;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.irbf.InvalidInputException;
import org.irbf.geometry.Region;
import org.irbf.internal.discretisation.blended.Spacing;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.feature.Datum;
import org.irbf.internal.feature.Features;
import org.irbf.internal.feature.Narrow;
import org.irbf.internal.feature.Spot;
import org.irbf.internal.local.Points;
import org.irbf.internal.outline.Joint;
import org.irbf.internal.outline.Loop;
import org.irbf.internal.outline.Piece;
import org.irbf.internal.outline.Place;
import org.irbf.internal.text.Numbers;
import org.irbf.solid.Plane;
import org.irbf.solid.internal.Hold;
import org.irbf.solid.internal.LoadDetails;
import org.irbf.solid.internal.Loading;

/**
 * A body with its material and loads, read and checked.
 *
 * @param deadForce per unit volume, along x and y
 */
public record Structure(
    Region region,
    Plane plane,
    Loading loading,
    Expression yieldStress,
    List<Expression> deadForce) {
  /** The key of the yield stress. */
  static final String STRENGTH = "yield_stress";

  private static final double THINNEST = 0.01;

  /** Refuses a body that is free to move, has no load, or has no strength somewhere. */
  public Structure {
    loading.requireHeld(List.of());
    for (Hold hold : loading.sampledHolds()) {
      if (hold.value() != 0) {
        String wall =
            loading
                .outline()
                .nearest(hold.point(), loading.outline().size())
                .orElseThrow()
                .piece()
                .wall();
        throw new InvalidInputException(
            "boundary." + wall,
            "the supports of a rigid-plastic body stand still, but the one at "
                + hold.point()
                + " moves; give it the displacement 0, and load the body with a traction or a"
                + " pressure");
      }
    }
  }

  /**
   * Closer at the foci, and at a short wall that is loaded or held, since it may collapse by
   * itself; and at the details of the loads and of the strength.
   */
  Spacing spacing(double stretch, Features features) {
    Spacing spacing = new Spacing(loading.outline(), List.of(), foci(), stretch);
    for (Loop loop : stretch > 0 ? loading.outline().loops() : List.<Loop>of()) {
      Map<String, Double> lengths =
          loop.pieces().stream().collect(Collectors.toMap(Piece::wall, loop::length, Double::sum));
      for (Piece piece : loop.pieces()) {
        if (loading.isHeld(piece.wall()) || loading.traction(new Place(piece, 0.4)).length() > 0) {
          spacing.crowd(piece.at(0.5), Objects.requireNonNull(lengths.get(piece.wall())));
        }
      }
    }
    new LoadDetails(loading, features).draw(spacing, false);
    deadForce.forEach(
        part ->
            LoadDetails.spots(region, part)
                .forEach(spot -> spacing.crowd(spot.point(), spot.size())));
    if (thinnestBand(features).isPresent()) {
      Spot.ofLayers(region, yieldStress, thinnest())
          .forEach(spot -> spacing.crowd(spot.point(), spot.size()));
    }
    return spacing;
  }

  /** The thinnest band of another strength that gets its full share of nodes. */
  private double thinnest() {
    return THINNEST * loading.outline().size();
  }

  /** The size that nodes crowd for in the thinnest band; empty if none, or if no grid would do. */
  OptionalDouble thinnestBand(Features features) {
    double least =
        features.narrows().stream()
            .filter(narrow -> narrow.key().equals(STRENGTH))
            .mapToDouble(Narrow::length)
            .min()
            .orElse(0);
    return least > thinnest() / 3
        ? OptionalDouble.of(Math.max(thinnest(), least))
        : OptionalDouble.empty();
  }

  /** Those of all its data. */
  Features features() {
    return loading.featuresOfRun(
        List.of(
            Datum.inside(STRENGTH, yieldStress),
            Datum.inside("dead_force", deadForce.get(0)),
            Datum.inside("dead_force", deadForce.get(1))));
  }

  /** The joints from which slip lines fan out: re-entrant corners, and the ends of supports. */
  private List<Joint> foci() {
    return loading.outline().joints().stream()
        .filter(
            joint -> {
              int change =
                  Math.abs(
                      loading.holds(new Place(joint.before(), 1)).size()
                          - loading.holds(new Place(joint.after(), 0)).size());
              return joint.angle() > 1.2 * Math.PI || change > (joint.isSharp() ? 1 : 0);
            })
        .toList();
  }

  /** Refuses yield stresses at some points that are not all positive. */
  static double[] positive(double[] values, Points points) {
    for (int k = 0; k < values.length; k++) {
      if (values[k] <= 0) {
        throw new InvalidInputException(
            "yield_stress",
            "the yield stress must be positive, but is "
                + Numbers.rounded(values[k], 6)
                + " at "
                + points.get(k));
      }
    }
    return values;
  }
}
