package org.irbf.solid.internal;

import org.irbf.internal.outline.Vector2;

/** A support at a point: the displacement along a unit direction has a value. */
public record Hold(Vector2 point, Vector2 direction, double value) {}
