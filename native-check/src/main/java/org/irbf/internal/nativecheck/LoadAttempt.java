package org.irbf.internal.nativecheck;

/**
 * The outcome of an attempt to load a library.
 *
 * @param text the file that was loaded, or in one line what is wrong and how to put it right
 */
public record LoadAttempt(boolean loaded, String text) {}
