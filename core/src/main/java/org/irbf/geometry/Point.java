package org.irbf.geometry;

/** A point of the plane. */
public record Point(double x, double y) {}
