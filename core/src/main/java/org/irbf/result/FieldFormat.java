package org.irbf.result;

import java.util.Locale;

/** The formats in which fields can be written: the values of {@code output.formats}. */
public enum FieldFormat {
  /**
   * For ParaView: {@code fields.vtr} for a box, and otherwise {@code fields.vtu}. Always written.
   */
  VTK,

  /** {@code fields.csv}, with a row for each node. For a box it is written only on request. */
  CSV,

  /** {@code fields.h5}, with a dataset for each field. It is written only on request. */
  HDF5;

  /** Its name in a case file. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
