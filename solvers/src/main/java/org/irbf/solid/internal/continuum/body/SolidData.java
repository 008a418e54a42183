package org.irbf.solid.internal.continuum.body;

import java.util.List;
import java.util.stream.Stream;
import org.irbf.InvalidInputException;
import org.irbf.geometry.Region;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Vector2;
import org.irbf.solid.Plane;
import org.irbf.solid.internal.Body;
import org.irbf.solid.internal.continuum.material.Material;

/** What a caller has said of a solid, before its formulas are read. */
public record SolidData(
    Body body, Plane plane, Material material, List<Pin> pins, List<Crack> cracks) {
  private static final int MOST_PINS = 20;
  private static final int MOST_CRACKS = 20;

  /** A point that cannot move along x (0) or y (1). */
  public record Pin(Vector2 point, int direction) {}

  /** A straight crack. */
  public record Crack(String name, Vector2 from, Vector2 to) {}

  /** Free, unloaded and whole. */
  public static SolidData of(Region region, Plane plane) {
    return new SolidData(Body.free(region), plane, Material.UNKNOWN, List.of(), List.of());
  }

  /** With other supports and loads. */
  public SolidData with(Body changed) {
    return new SolidData(changed, plane, material, pins, cracks);
  }

  /** Of another material. */
  public SolidData with(Material changed) {
    return new SolidData(body, plane, changed, pins, cracks);
  }

  /** With one more pin, which must lie in the body. */
  public SolidData with(Pin pin) {
    Outline outline = body.region().outline();
    Vector2 at = pin.point();
    if (!Double.isFinite(at.length()) || !outline.contains(at.x(), at.y())) {
      throw new InvalidInputException("pins", "the pin at " + at + " lies outside the body");
    }
    if (pins.size() == MOST_PINS) {
      throw new InvalidInputException("pins", "pins may hold at most " + MOST_PINS + " directions");
    }
    return new SolidData(
        body, plane, material, Stream.concat(pins.stream(), Stream.of(pin)).toList(), cracks);
  }

  /** With one more crack, which must lie in the body and clear of the others. */
  public SolidData with(Crack crack) {
    if (!crack.name().matches("[A-Za-z0-9_-]{1,40}")
        || cracks.stream().anyMatch(other -> other.name().equals(crack.name()))) {
      throw new InvalidInputException(
          "cracks", "each crack needs a name of its own, of up to 40 letters, digits, '_' and '-'");
    }
    if (cracks.size() == MOST_CRACKS) {
      throw new InvalidInputException("cracks", "there may be at most " + MOST_CRACKS + " cracks");
    }
    List<Crack> more = Stream.concat(cracks.stream(), Stream.of(crack)).toList();
    Cracks.slits(body.region().outline(), more);
    return new SolidData(body, plane, material, pins, more);
  }
}
