package org.irbf.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.irbf.backend.Backend;
import org.irbf.backend.Backends;
import org.irbf.io.internal.casefile.Case;
import org.irbf.result.Solution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StructureInputTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          laminated-plate | poisson=7                        | poisson: no material has
          laminated-plate | young=[40,-1]                    | young: Young's modulus must be positive
          laminated-plate | young=40                         | [E1, E2]
          laminated-plate | density=0                        | density: the density must be positive
          laminated-plate | plies=[]                         | at least one ply
          laminated-plate | ply_thickness=-1                 | ply_thickness: a ply's thickness
          laminated-plate | ply_thickness=5                  | are the lengths in one unit
          laminated-plate | plies=[{material='oak'}]         | 'oak'
          laminated-plate | boundary.top.support='clampd'    | did you mean 'clamped'
          laminated-plate | domain={shape='polygon',points=[[0,0],[2,0],[3,1]]} | opens by 135 degrees
          laminated-plate | load=1                           | does not depend on the load
          laminated-plate | analysis.kind='stability'        | takes kind = "modes"
          softening-bar   | young='x'                        | young: this must be positive
          softening-bar   | strength='1+t'                   | not in time
          softening-bar   | radius=-1                        | radius: the radius must be
          softening-bar   | boundary.left.stress=1           | an end takes one of
          softening-bar   | boundary.left.velocity='1/(t-t)' | not a finite number
          punch           | yield_stress='1-x'               | the yield stress must be positive
          punch           | boundary.punch.pressure=0        | no load to multiply
          punch           | boundary.base.displacement=[0,1] | stand still
          punch           | method.grid=[300,300]            | at most 40000
          punch           | method.scheme='bie'              | use voronoi
          """)
  void badInputIsRefusedWithItsCause(String example, String assignment, String cause)
      throws IOException {
    Path file =
        Files.writeString(folder.resolve("case.toml"), Invocation.of("examples", example).out());
    Invocation run =
        Invocation.of("run", file, "--set", assignment, "--out", folder.resolve("out"));
    assertThat(run.status()).as(run.err()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
  }

  @Test
  void pliesMayDifferInMaterialAndThickness() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("case.toml"),
            """
            model = "laminated-plate"
            plies = [
              {material = "skin", thickness = 0.01},
              {material = "core", thickness = 0.08},
              {material = "skin", thickness = 0.01},
            ]
            materials.skin = {young = 10, poisson = 0, density = 3}
            materials.core = {young = 1, poisson = 0, density = 1}
            boundary.all.support = "simply-supported"
            load = "sin(pi * x) * sin(pi * y)"
            method.grid = [11, 11]
            """);
    double bending = (10 * (1e-3 - 0.512e-3) + 0.512e-3) / 12;
    double shear = 5.0 / 6 * (5 * 0.02 + 0.5 * 0.08);
    double waves = 2 * Math.PI * Math.PI;
    try (Backend backend = Backends.named("openblas")) {
      Solution plate = Case.read(file, List.of()).solve(backend, (fraction, activity) -> {});
      assertThat(plate.warnings()).singleElement().asString().contains("shear_factor = 0.44");
      assertThat(plate.quantity("w_max").value())
          .isCloseTo(1 / (bending * waves * waves) + 1 / (shear * waves), withinPercentage(1e-3));
    }
  }
}
