package org.irbf.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.jhdf.HdfFile;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.irbf.InvalidInputException;
import org.irbf.backend.Backend;
import org.irbf.backend.Backends;
import org.irbf.io.CaseFile;
import org.irbf.io.Results;
import org.irbf.result.Field;
import org.irbf.result.FieldFormat;
import org.irbf.result.Mesh;
import org.irbf.result.SavedResult;
import org.irbf.result.Solution;
import org.irbf.result.Table;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files of a box, and starting from them. */
class BoxFilesTest {
  /** A Stokes flow that every grid holds exactly, with three sides and three counts that differ. */
  private static final String FLOW =
      """
      model = "navier-stokes"
      parameters.reynolds = 0
      domain = { x = [0, 1], y = [0, 2], z = [1, 4] }
      boundary.all.velocity = ["y + 2 * z", "3 * x", "x * y"]
      force = [0, 0, 1]
      method.grid = [7, 8, 9]
      output.probes = [[0.25, 0.5, 3]]
      """;

  /** Conduction, with T = x z and so a flux that differs on each wall. */
  private static final String HEAT =
      """
      model = "convection"
      parameters = { rayleigh = 0, prandtl = 1 }
      method.grid = [7, 8, 9]
      domain.z = [0, 2]
      [boundary]
      all.temperature = "x * z"
      top.heat_flux = 0
      """;

  private static final String LID =
      """
      model = "navier-stokes"
      parameters.reynolds = 10
      boundary.top.velocity = [1, 0]
      method.grid = [13, 13]
      """;

  @TempDir static Path folder;
  private static Backend backend;
  private static Solution flow;
  private static Path written;

  @BeforeAll
  static void solve() {
    backend = Backends.named("openblas", 1);
    flow = CaseFile.parse(FLOW).solve(backend);
    written = folder.resolve("flow");
    assertThat(Results.write(flow, written, Set.of(FieldFormat.CSV, FieldFormat.HDF5))).isEmpty();
  }

  @AfterAll
  static void close() {
    backend.close();
  }

  private static String text(Solution solution, String name) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Results.write(solution, name, out);
    return out.toString(StandardCharsets.ISO_8859_1);
  }

  @Test
  void aBoxGetsTextOrHdf5OnlyOnRequest() {
    assertThat(Results.names(flow))
        .contains("fields.vtr", "wall-front.csv", "box.png", "streamlines.png", "centrelines.png")
        .doesNotContain("fields.csv", "fields.vtu", "fields.h5", "walls.png");
    assertThat(Results.names(CaseFile.parse(FLOW).set("output.formats", "hdf5").solve(backend)))
        .contains("fields.vtr", "fields.h5")
        .doesNotContain("fields.csv");
  }

  @Test
  void theSummaryAndTheReportGiveZ() throws IOException {
    assertThat(Files.readString(written.resolve("summary.json")))
        .contains("\"format\": 1", "\"z\": 3.0", "\"u_max_z\"");
    assertThat(Files.readString(written.resolve("report.html")))
        .contains("x = 0.25, y = 0.5, z = 3", "y = 2, z = 4")
        .doesNotContain("u_max_z");
  }

  @Test
  void theVectorHasTheComponentsOfEachNodeTogether() throws IOException {
    String file = text(flow, "fields.vtr");
    Matcher tag =
        Pattern.compile("Name=\"velocity\" NumberOfComponents=\"3\".*offset=\"(\\d+)\"")
            .matcher(file);
    assertThat(file).contains("WholeExtent=\"0 6 0 7 0 8\"");
    assertThat(tag.find()).isTrue();
    ByteBuffer data =
        ByteBuffer.wrap(file.getBytes(StandardCharsets.ISO_8859_1)).order(ByteOrder.LITTLE_ENDIAN);
    data.position(file.indexOf("\n_") + 2 + Integer.parseInt(tag.group(1)));
    assertThat(data.getLong()).isEqualTo(3 * 8 * 7 * 8 * 9);
    Mesh mesh = flow.mesh().orElseThrow();
    double[] x = mesh.x();
    double[] y = mesh.y();
    double[] z = mesh.z();
    for (int k = 0; k < x.length; k++) {
      assertThat(new double[] {data.getDouble(), data.getDouble(), data.getDouble()})
          .containsExactly(new double[] {y[k] + 2 * z[k], 3 * x[k], x[k] * y[k]}, within(1e-6));
    }
  }

  @Test
  void hdf5HasTheLinesAndAnArrayForEachField() {
    try (HdfFile file = new HdfFile(written.resolve("fields.h5"))) {
      assertThat(file.getAttribute("format").getData()).isEqualTo(1);
      assertThat(file.getDatasetByPath("fields/u").getDimensions()).containsExactly(9, 8, 7);
      assertThat(file.getDatasetByPath("fields/w").getDataFlat())
          .isEqualTo(flow.field("w").values());
      assertThat((double[]) file.getDatasetByPath("z").getData())
          .hasSize(9)
          .startsWith(1)
          .endsWith(4);
    }
  }

  @Test
  void bothFilesReadBackExactlyAndInterpolate() {
    for (Path path : List.of(written, written.resolve("fields.csv"))) {
      SavedResult saved = SavedResult.load(path);
      assertThat(saved.grid()).containsExactly(7, 8, 9);
      assertThat(saved.fields()).extracting(Field::name).containsExactly("u", "v", "w", "p");
      assertThat(saved.field("p").values()).isEqualTo(flow.field("p").values());
      assertThat(saved.field("u").at(0.3, 0.7, 3.1)).isCloseTo(6.9, within(1e-6));
      assertThat(saved.field("u").at(0.3, 0.7)).isCloseTo(5.7, within(1e-6));
      assertThat(saved.field("u").at(0.3, 0.7, 0.5)).isNaN();
    }
  }

  @Test
  void aPlaneResultMayStillHaveAFieldNamedZ() throws IOException {
    SavedResult saved =
        SavedResult.load(
            Files.writeString(
                folder.resolve("plane.csv"), "x,y,z,q\n0,0,1,5\n1,0,2,5\n0,1,1,5\n1,1,2,5\n"));
    assertThat(saved.grid()).containsExactly(2, 2);
    assertThat(saved.field("z").at(0.5, 0.5)).isCloseTo(1.5, within(1e-12));
  }

  private static void assertRefused(String name, String content, String cause) throws IOException {
    Path file = Files.writeString(folder.resolve(name), content, StandardCharsets.ISO_8859_1);
    assertThatThrownBy(() -> SavedResult.load(file))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(name, cause);
  }

  @Test
  void aDamagedOrForeignFileIsRefused() throws IOException {
    String vtr = text(flow, "fields.vtr");
    assertRefused("empty.vtr", "", "irbf did not write it");
    assertRefused("short.vtr", vtr.substring(0, vtr.length() / 2), "cut short");
    assertRefused("later.vtr", vtr.replace("irbf format 1", "irbf format 2"), "later release");
    assertRefused("huge.vtr", vtr.replace("0 6 0 7", "0 999999 0 7"), "the array x is damaged");
    assertRefused(
        "moved.vtr", vtr.replace("offset=\"0\"", "offset=\"8\""), "the array u is damaged");
    assertRefused(
        "short.csv", text(flow, "fields.csv").replaceFirst("[^\n]*\n$", ""), "do not fill a grid");
    assertRefused("fields.h5", text(flow, "fields.h5"), "fields.vtr");
  }

  @Test
  void aSavedBoxStartsAnotherGridButNoPlaneAndNoLargerBox() {
    SavedResult saved = SavedResult.load(written);
    Solution again =
        CaseFile.parse(FLOW).set("method.grid", List.of(9, 9, 7)).startFrom(saved).solve(backend);
    assertThat(again.iterations().get(0).residual())
        .isLessThan(1e-4 * flow.iterations().get(0).residual());
    assertThatThrownBy(() -> CaseFile.parse(LID).startFrom(saved).solve(backend))
        .hasMessageContaining("that of a box");
    assertThatThrownBy(
            () ->
                CaseFile.parse(FLOW).set("domain.z", List.of(0, 4)).startFrom(saved).solve(backend))
        .hasMessageContaining("must cover this domain");
  }

  /** Between slip walls the box has the plane's flow, whose pressure is infinite at two corners. */
  @Test
  void aPlaneResultStartsABox() {
    Solution plane = CaseFile.parse(LID).solve(backend);
    Path table = folder.resolve("lid.csv");
    Results.write(plane, "fields.csv", table);
    Solution box =
        CaseFile.parse(LID)
            .override("domain.z=[0, 1]", "method.grid=[13, 13, 7]", "boundary.back.periodic=true")
            .startFrom(SavedResult.load(table))
            .attempt(backend);
    assertThat(box.field("u").at(0.5, 0.5, 0.2))
        .isCloseTo(plane.field("u").at(0.5, 0.5), within(5e-3));
  }

  @Test
  void eachWallHasItsHeatFluxAndThoseWithOneGetAMap() throws IOException {
    Solution heat = CaseFile.parse(HEAT).solve(backend);
    Table right = heat.walls().get("right");
    assertThat(right.size()).isEqualTo(8 * 9);
    assertThat(right.column("x")).containsOnly(1);
    assertThat(right.column("heat_flux")).containsExactly(right.column("z"), within(1e-6));
    assertThat(heat.walls().get("top").column("heat_flux")).containsOnly(0);
    assertThat(Results.names(heat))
        .contains("walls.png", "isotherms.png", "box.png")
        .doesNotContain("streamlines.png");

    // In the plane x = 0.5, z runs to the right and T with it, so the colour gets lighter.
    Path file = folder.resolve("isotherms.png");
    Results.write(heat, "isotherms.png", file);
    BufferedImage picture = ImageIO.read(file.toFile());
    assertThat(green(picture, 1100, 200)).isGreaterThan(green(picture, 700, 200) + 40);
    assertThat(green(picture, 1100, 100)).isCloseTo(green(picture, 1100, 300), within(2));
  }

  private static int green(BufferedImage picture, int x, int y) {
    return picture.getRGB(x, y) >> 8 & 255;
  }

  @Test
  void typedEquationsGetPicturesAndFramesThatCanBeReadBack() throws IOException {
    Solution rising =
        CaseFile.parse(
                """
                model = "equation"
                fields = ["psi"]
                equations = ["psi_t = lap(psi) + z"]
                domain.z = [0, 2]
                boundary.all.conditions = ["psi = t * z"]
                method.grid = [7, 7, 9]
                analysis = { kind = "transient", end = 1, step = 0.25, frames = 2 }
                """)
            .attempt(backend);
    assertThat(Results.names(rising)).contains("box.png", "field-psi.png", "animation.png");
    assertThat(text(rising, "frames.pvd")).contains("frame-0001.vtr");
    Path frame = folder.resolve("frame.vtr");
    Results.write(rising, "frame-0001.vtr", frame);
    assertThat(SavedResult.load(frame).field("psi").at(0.4, 0.4, 1.5))
        .isCloseTo(1.5 * rising.frames().get(1).time(), within(1e-5));
  }

  @Test
  void aRectangleWithPeriodicWallsHasTheUsualFiles() {
    Solution couette = CaseFile.parse(LID).set("boundary.left.periodic", true).solve(backend);
    assertThat(Results.names(couette))
        .contains("fields.csv", "fields.vtu", "streamlines.png", "walls.png", "wall-top.csv")
        .doesNotContain("wall-left.csv");
    // The fluid drags the floor along +x and the lid along -x, which is how each is walked.
    for (String wall : List.of("bottom", "top")) {
      assertThat(couette.walls().get(wall).column("shear")[3]).isCloseTo(0.1, within(1e-7));
    }
  }
}
