package org.irbf.solid.internal.continuum.weakform;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.irbf.internal.discretisation.blended.BlendedSpace;
import org.irbf.internal.discretisation.blended.CellBasis;
import org.irbf.internal.outline.Place;
import org.irbf.internal.outline.Vector2;
import org.irbf.solid.internal.Hold;
import org.irbf.solid.internal.Loading;
import org.irbf.solid.internal.continuum.body.Solid;
import org.irbf.solid.internal.continuum.body.SolidData;
import org.irbf.solid.internal.continuum.material.MaterialPoints;

/** A solid's elements, supports and loads on one set of nodes. Immutable. */
public final class WeakForm {
  /** A pin is a spring so many times as stiff as the material. */
  private static final double PIN = 1e4;

  private final Solid solid;
  private final BlendedSpace space;
  private final int fields;
  private final double pressureUnit;
  private final List<Element> elements = new ArrayList<>();
  private final List<Element.Grip> grips = new ArrayList<>();
  private final List<Spring> pins = new ArrayList<>();
  private final List<Spring> springs = new ArrayList<>();
  private final int points;
  private final LoadRule rule;

  /**
   * The loads at one moment.
   *
   * @param forces on each unknown
   * @param held the displacement of each grip
   * @param total the integral of the loads' magnitudes
   */
  @SuppressWarnings("ArrayRecordComponent") // Bulk data that is never compared.
  public record Loads(double[] forces, double[] held, double total) {}

  WeakForm(Solid solid, BlendedSpace space) {
    this.solid = solid;
    this.space = space;
    double shear = solid.material().shear();
    fields = MaterialPoints.isMixed(solid.material(), solid.plane()) ? 3 : 2;
    pressureUnit = shear / solid.outline().size();
    int count = 0;
    for (int index = 0; index < space.mesh().cellCount(); index++) {
      CellBasis cell = CellBasis.of(space, index);
      elements.add(new Element(cell, fields, pressureUnit, count, gripsOf(cell)));
      count += cell.weights().length;
    }
    points = count;
    rule =
        new LoadRule(
            solid, space.mesh(), elements.stream().map(Element::cell).toList(), space.degree());
    for (SolidData.Pin pin : solid.data().pins()) {
      pins.add(new Spring(space.valueAt(pin.point()), fields, pin.direction(), PIN * shear));
    }
    springs.addAll(pins);
    // A mean stress on the displacements' own nodes could alternate unseen. Letting that part of it
    // compress the material stops it, and costs no order (after Dohrmann and Bochev 2004).
    for (int node = 0; node < space.mesh().size() && fields > 2; node++) {
      BlendedSpace.Rows rough = space.roughness(node);
      double give = Math.pow(pressureUnit * space.spacing(node), 2) / (shear * rough.rows().length);
      springs.add(new Spring(rough, fields, 2, -give));
    }
  }

  private List<Element.Grip> gripsOf(CellBasis cell) {
    int first = grips.size();
    for (CellBasis.Trace trace : cell.traces()) {
      Place place = trace.place();
      for (Hold hold : solid.loading().holds(place)) {
        grips.add(
            new Element.Grip(
                grips.size(), trace, hold.direction(), place.piece().normal(place.t())));
      }
    }
    return List.copyOf(grips.subList(first, grips.size()));
  }

  /** The sum of some multiples of the loads at two moments; the second may be left out with 0. */
  public Loads loads(Loading loading, double factor, Loading other, double otherFactor) {
    double[] forces = new double[size()];
    double[] held = new double[grips.size()];
    double total = 0;
    List<LoadRule.OnCell> first = rule.at(loading);
    List<LoadRule.OnCell> second = otherFactor == 0 ? first : rule.at(other);
    int grip = 0;
    for (int index = 0; index < elements.size(); index++) {
      CellBasis cell = elements.get(index).cell();
      LoadRule.OnCell own = first.get(index).combined(factor, second.get(index), otherFactor);
      for (int point = 0; point < own.forces().size(); point++) {
        total += push(cell, cell.samples().value()[point], own.forces().get(point), forces);
      }
      for (int k = 0; k < cell.traces().size(); k++) {
        total += push(cell, cell.traces().get(k).values(), own.tractions().get(k), forces);
      }
      for (double value : own.held()) {
        held[grip++] = value;
      }
    }
    return new Loads(forces, held, total);
  }

  /** A multiple of the loads at one moment. */
  public Loads loads(Loading loading, double factor) {
    return loads(loading, factor, loading, 0);
  }

  private double push(CellBasis cell, double[] values, Vector2 force, double[] forces) {
    for (int j = 0; j < values.length; j++) {
      forces[fields * cell.functions()[j]] += force.x() * values[j];
      forces[fields * cell.functions()[j] + 1] += force.y() * values[j];
    }
    return force.length();
  }

  public Solid solid() {
    return solid;
  }

  public BlendedSpace space() {
    return space;
  }

  /** The unknowns of each function: u, v and, in the mixed form, the mean stress over its unit. */
  public int fields() {
    return fields;
  }

  public double pressureUnit() {
    return pressureUnit;
  }

  public int size() {
    return fields * space.size();
  }

  /** The number of quadrature points. */
  int points() {
    return points;
  }

  public List<Element> elements() {
    return elements;
  }

  public List<Element.Grip> grips() {
    return grips;
  }

  public List<Spring> pins() {
    return pins;
  }

  /** The pins, and what keeps the mean stress smooth. */
  List<Spring> springs() {
    return springs;
  }

  /** One field's part of a state. */
  public double[] field(double[] x, int field) {
    return IntStream.range(0, space.size()).mapToDouble(k -> x[fields * k + field]).toArray();
  }
}
