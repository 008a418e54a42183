package org.irbf.result;

import java.util.List;

/**
 * The answer on one grid.
 *
 * @param grid the nodes in each direction
 * @param quantities the model's main quantities there
 * @param relativeError the largest estimated relative error of those and the probes
 */
public record Refinement(List<Integer> grid, List<Quantity> quantities, double relativeError) {}
