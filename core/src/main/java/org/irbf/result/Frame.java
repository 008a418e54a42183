package org.irbf.result;

import java.util.List;

/** The fields at one time of a transient run. */
public record Frame(double time, List<Field> fields) {}
