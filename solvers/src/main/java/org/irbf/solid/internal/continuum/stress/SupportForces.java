package org.irbf.solid.internal.continuum.stress;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.irbf.internal.analysis.Balance;
import org.irbf.internal.analysis.Measurement;
import org.irbf.internal.model.PostProcessor;
import org.irbf.internal.outline.Place;
import org.irbf.internal.outline.Vector2;
import org.irbf.internal.text.Numbers;
import org.irbf.solid.internal.LoadIntegrals;
import org.irbf.solid.internal.Loading;
import org.irbf.solid.internal.Resultant;
import org.irbf.solid.internal.continuum.body.Solid;
import org.irbf.solid.internal.continuum.body.SolidData;
import org.irbf.solid.internal.continuum.weakform.Element;
import org.irbf.solid.internal.continuum.weakform.Equilibrium;
import org.irbf.solid.internal.continuum.weakform.WeakForm;

/**
 * The forces that hold a body, and their balance with its loads. The loads are integrated from
 * their formulas, without the nodes, so a load that the nodes miss fails the balance.
 */
public final class SupportForces {
  /** A pin that takes more than this share of all forces carries load, and gets a warning. */
  private static final double IDLE = 1e-3;

  private SupportForces() {}

  /**
   * Reports those of the Galerkin scheme.
   *
   * @param factor on the loads of the loading
   * @param smallest a force that the balances are relative to, if all that act are smaller
   */
  public static void report(
      PostProcessor post,
      Equilibrium system,
      double[] x,
      Loading loading,
      double factor,
      double smallest) {
    WeakForm form = system.form();
    Map<String, Resultant> walls = new TreeMap<>();
    for (Element.Grip grip : form.grips()) {
      Place place = grip.trace().place();
      Vector2 force = grip.direction().times(system.reactions()[grip.index()]);
      walls.merge(place.piece().wall(), Resultant.of(place.point(), force), Resultant::plus);
    }
    Resultant pins = Resultant.ZERO;
    for (int k = 0; k < form.pins().size(); k++) {
      SolidData.Pin pin = form.solid().data().pins().get(k);
      Vector2 direction = new Vector2(1 - pin.direction(), pin.direction());
      pins =
          pins.plus(Resultant.of(pin.point(), direction.times(-form.pins().get(k).tensions(x)[0])));
    }
    Resultant load = new LoadIntegrals(loading, form.space().mesh().size()).total().times(factor);
    report(post, form.solid(), walls, pins, load, smallest);
  }

  /**
   * Reports those of a collocation scheme on so many nodes, as integrals of its stress along the
   * held walls.
   */
  public static void report(PostProcessor post, Solid solid, Stresses.Reported stress, int nodes) {
    LoadIntegrals integrals = new LoadIntegrals(solid.loading(), nodes);
    Map<String, Resultant> walls = new TreeMap<>();
    for (String wall : solid.region().walls()) {
      if (solid.loading().isHeld(wall)) {
        walls.put(wall, integrals.along(wall, place -> reaction(solid.loading(), stress, place)));
      }
    }
    report(post, solid, walls, Resultant.ZERO, integrals.total(), stress.smallestForce());
  }

  private static Vector2 reaction(Loading loading, Stresses.Reported stress, Place place) {
    Vector2 traction = stress.traction(place);
    return loading.holds(place).stream()
        .map(hold -> hold.direction().times(hold.direction().dot(traction)))
        .reduce(new Vector2(0, 0), Vector2::plus);
  }

  private static void report(
      PostProcessor post,
      Solid solid,
      Map<String, Resultant> walls,
      Resultant pins,
      Resultant load,
      double smallest) {
    Resultant held = walls.values().stream().reduce(pins, Resultant::plus);
    double gross = load.gross() + held.gross();
    walls.forEach(
        (wall, own) -> {
          post.measure("reaction_x_" + wall, own.force().x(), gross, Measurement.Role.OTHER);
          post.measure("reaction_y_" + wall, own.force().y(), gross, Measurement.Role.OTHER);
        });
    double scale = Math.max(gross / 2, smallest);
    for (int direction = 0; direction < 2; direction++) {
      String axis = direction == 0 ? "x" : "y";
      post.balance(
          new Balance(
              "force_balance_" + axis,
              new Balance.Side("the total load along " + axis, load.force().along(direction)),
              new Balance.Side("the force on the supports", -held.force().along(direction)),
              scale));
    }
    Vector2 centre = solid.outline().outer().centroid();
    post.balance(
        new Balance(
            "moment_balance",
            new Balance.Side("the moment of the loads", load.momentAbout(centre)),
            new Balance.Side("the moment on the supports", -held.momentAbout(centre)),
            scale * solid.outline().size()));
  }

  private static double total(Equilibrium system) {
    return system.loads().total() + Arrays.stream(system.reactions()).map(Math::abs).sum();
  }

  /** A warning for each pin that carries a force. */
  public static List<String> loadedPins(Equilibrium system, double[] x) {
    WeakForm form = system.form();
    // A body that is unloaded again has only rounding errors for forces.
    double total =
        total(system) + 1e-3 * form.solid().material().shear() * PostProcessor.largest(x);
    List<String> warnings = new ArrayList<>();
    for (int k = 0; k < form.pins().size(); k++) {
      double force = Math.abs(form.pins().get(k).tensions(x)[0]);
      if (force > IDLE * total) {
        warnings.add(
            "the pin at "
                + form.solid().data().pins().get(k).point()
                + " carries a force of "
                + Numbers.rounded(force, 3)
                + ". A point cannot do that: the finer the nodes, the further the body gives way"
                + " round it. Balance the loads, or hold a short wall instead");
      }
    }
    return warnings;
  }
}
