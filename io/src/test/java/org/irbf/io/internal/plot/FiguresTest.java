package org.irbf.io.internal.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.irbf.backend.Backend;
import org.irbf.backend.Backends;
import org.irbf.equation.Equation;
import org.irbf.formula.Formula;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.descriptor.model.Presentation;
import org.irbf.internal.registry.Models;
import org.irbf.method.Analysis;
import org.irbf.method.Method;
import org.irbf.plate.Biharmonic;
import org.irbf.problem.Problem;
import org.irbf.result.Solution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiguresTest {
  private static List<String> pictures(Solution solution) {
    Presentation shown = Models.named(solution.model()).present(solution);
    return Figures.of(solution, shown).stream()
        .map(Figure::name)
        .filter(name -> !name.equals("convergence"))
        .toList();
  }

  private static Solution solve(Problem<?, ?> problem) {
    try (Backend backend = Backends.named("java")) {
      return problem.method(Method.automatic().grid(9, 9)).attempt(backend);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "psi u v c, streamlines centrelines field-u field-v field-c",
    "u v von_mises, field-u field-v field-von_mises",
    "w T, isotherms field-w",
    "c C, field-c-1 field-C-2"
  })
  void everyTypedFieldGetsAPictureWhateverItsName(String fields, String expected) {
    String[] names = fields.split(" ", -1);
    Equation system = Equation.on(Rectangle.unit()).fields(names);
    for (String name : names) {
      system = system.equation("lap(" + name + ") = -1");
    }
    system = system.wall("all", Stream.of(names).map(name -> name + " = 0").toArray(String[]::new));
    assertThat(pictures(solve(system))).containsExactly(expected.split(" ", -1));
  }

  @Test
  void aProblemBuiltInJavaGetsThePicturesOfItsModel() {
    Biharmonic plate = Biharmonic.on(Rectangle.unit()).load(Formula.of(1));
    assertThat(pictures(solve(plate))).containsExactly("deflection", "moment-x", "moment-y");
    assertThat(pictures(solve(plate.analysis(Analysis.modes(1))))).containsExactly("mode-1");
  }
}
