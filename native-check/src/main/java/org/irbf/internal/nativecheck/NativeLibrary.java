package org.irbf.internal.nativecheck;

import java.util.List;

/**
 * A shared library to look for. Patterns are globs on file names.
 *
 * @param title its name for people
 * @param file its exact file name, with the version that is needed
 * @param otherVersions a pattern for its other versions, which are reported but never loaded
 * @param companions patterns for what it depends on, in the order of loading
 * @param remedy how to get it
 */
public record NativeLibrary(
    String title, String file, String otherVersions, List<String> companions, String remedy) {}
