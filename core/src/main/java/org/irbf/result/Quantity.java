package org.irbf.result;

/**
 * A number of a solution.
 *
 * @param error its estimated absolute error, from the sequence of grids; infinite if unknown
 */
public record Quantity(String name, double value, double error) {}
