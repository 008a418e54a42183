package org.irbf.internal.analysis.time;

/** A state and its derivative in time, on the host. The arrays must not change. */
@SuppressWarnings("ArrayRecordComponent") // Bulk data that is never compared.
public record TimeLevel(double time, double[] state, double[] rate) {}
