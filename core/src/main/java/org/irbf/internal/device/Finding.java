package org.irbf.internal.device;

/**
 * What a diagnosis found of one part of a back end.
 *
 * @param text what is there, or in one line what is wrong and how to put it right
 */
public record Finding(String subject, boolean works, String text) {}
