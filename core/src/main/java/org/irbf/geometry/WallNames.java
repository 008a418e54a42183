package org.irbf.geometry;

import org.irbf.InvalidInputException;

/** A wall's name becomes a key of case files and a part of the names of quantities. */
final class WallNames {
  private WallNames() {}

  static void require(String name, String key) {
    if (!name.matches("[\\p{L}\\d_-]{1,40}") || name.equals("all")) {
      throw new InvalidInputException(
          key,
          "'"
              + name
              + "' cannot name a wall: use up to 40 letters, digits, '_' and '-', and not 'all'");
    }
  }
}
