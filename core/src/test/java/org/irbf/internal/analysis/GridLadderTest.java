package org.irbf.internal.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import org.irbf.internal.analysis.GridLadder.Rounding;
import org.junit.jupiter.api.Test;

class GridLadderTest {
  private static GridLadder cubes(Integer... usersGrid) {
    return GridLadder.of(
            List.of(usersGrid), List.of(9, 17, 33, 65), size -> Collections.nCopies(3, size))
        .withFinerCheck(Rounding.EVEN_CELLS, 1.5)
        .coarsenedWhile(Rounding.EVEN_CELLS, grid -> 0.5, grid -> Collections.min(grid) >= 5);
  }

  @Test
  void namesTheUsersGridAndItsChecksAlongAnyNumberOfAxes() {
    GridLadder ladder = cubes(33, 17, 18);
    assertThat(ladder.coarser()).containsExactly(List.of(9, 5, 5), List.of(17, 9, 9));
    assertThat(ladder.usersGrid()).contains(List.of(33, 17, 18));
    assertThat(ladder.finerCheck()).contains(List.of(49, 25, 27));
    assertThat(ladder.grids()).map(ladder::isCheck).containsExactly(true, true, false, true);
  }

  @Test
  void refinementHasNoChecks() {
    GridLadder ladder = cubes();
    assertThat(ladder.isFixed()).isFalse();
    assertThat(ladder.grids()).hasSize(4).noneMatch(ladder::isCheck);
    assertThat(ladder.usersGridOr(9)).isEqualTo(ladder.finest()).containsExactly(65, 65, 65);
  }

  @Test
  void trimmingKeepsTheFewestGridsAskedFor() {
    assertThat(cubes().endingBefore(grid -> GridLadder.nodes(grid) > 5000, 1).finest())
        .containsOnly(17);
    assertThat(cubes().endingBefore(grid -> true, 3).finest()).containsOnly(33);
    assertThat(cubes().skippingWhile(grid -> true, 3).coarsest()).containsOnly(17);
  }

  @Test
  void trimmingNeverLosesTheUsersGrid() {
    GridLadder ladder = cubes(33, 33, 33);
    assertThat(ladder.endingBefore(grid -> true, 0)).isEqualTo(ladder);
    assertThat(ladder.skippingWhile(grid -> true, 0).coarsest()).containsOnly(33);
  }

  @Test
  void coarseningEndsWhereRoundingUndoesIt() {
    GridLadder ladder =
        GridLadder.around(List.of(7))
            .coarsenedWhile(Rounding.CELLS_UP, grid -> 2.0 / 3, grid -> true);
    assertThat(ladder.coarser()).containsExactly(List.of(3), List.of(4), List.of(5));
  }
}
