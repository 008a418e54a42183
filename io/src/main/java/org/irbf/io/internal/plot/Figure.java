package org.irbf.io.internal.plot;

import java.util.function.Supplier;

/** A picture that can be drawn, with the name of its file and its caption. */
public record Figure(String name, String caption, Supplier<Canvas> drawing) {}
