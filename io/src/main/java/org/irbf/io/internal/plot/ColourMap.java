package org.irbf.io.internal.plot;

/** Viridis (van der Walt and Smith 2015): lightness rises evenly, in grey print too. */
final class ColourMap {
  private static final int[] ANCHORS = {
    0x440154, 0x482475, 0x414487, 0x355f8d, 0x2a788e, 0x21918c, 0x22a884, 0x44bf70, 0x7ad151,
    0xbddf26, 0xfde725
  };
  private static final int SHADES = 256;
  private static final int[] TABLE = table();

  private ColourMap() {}

  /** The colour for a share from 0 to 1, as RGB. */
  static int at(double share) {
    return TABLE[Math.max(0, Math.min(SHADES - 1, (int) (share * SHADES)))];
  }

  /** A colour moved part of the way towards another. */
  static int blend(int from, int to, double share) {
    int mixed = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      mixed |=
          (int) (((from >> shift) & 255) * (1 - share) + ((to >> shift) & 255) * share + 0.5)
              << shift;
    }
    return mixed;
  }

  private static int[] table() {
    int[] table = new int[SHADES];
    for (int k = 0; k < SHADES; k++) {
      double place = k * (ANCHORS.length - 1.0) / (SHADES - 1);
      int anchor = Math.min(ANCHORS.length - 2, (int) place);
      table[k] = blend(ANCHORS[anchor], ANCHORS[anchor + 1], place - anchor);
    }
    return table;
  }
}
