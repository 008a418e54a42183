package org.irbf.io.internal.folder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.irbf.InvalidInputException;
import org.irbf.io.internal.folder.OutputFolder.Share;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFolderTest {
  @TempDir Path out;

  /** Holds a folder, with a draft in it, until it is killed or its input ends. */
  static final class Holder {
    private Holder() {}

    public static void main(String[] arguments) throws IOException {
      try (OutputFolder folder = claim(Path.of(arguments[0]), Share.NONE);
          Draft draft = folder.draft()) {
        draft.add("half.csv", Content.of(new byte[1]));
        System.out.println();
        System.exit(System.in.read());
      }
    }
  }

  private static OutputFolder claim(Path path, Share share) {
    return new OutputFolder(path, Product.RUN, "topic", share);
  }

  private void publish(String text, List<Path> inputs, String... names) {
    Map<String, byte[]> files = new LinkedHashMap<>();
    for (String name : names) {
      files.put(name, text.getBytes(StandardCharsets.UTF_8));
    }
    try (OutputFolder folder = claim(out, Share.NONE)) {
      folder.publish(files, folder.replacement(List.of(names), Replacement.Earlier.DELETE, inputs));
    }
  }

  private void publish(String text, String... names) {
    publish(text, List.of(), names);
  }

  @Test
  void onlyUnchangedFilesAreReplacedOrRemoved() throws IOException {
    publish("old", "a.csv", "frames/1.vtu", "edited.png");
    Files.writeString(out.resolve("edited.png"), "new");
    publish("second", "a.csv");
    assertThat(out.resolve("a.csv")).hasContent("second");
    assertThat(out.resolve("frames/1.vtu")).doesNotExist();
    assertThat(out.resolve("edited.png")).hasContent("new");
  }

  @Test
  void aFileInTheWayIsKeptAndSoAreTheNewResults() throws IOException {
    publish("old", "a.csv", "b.csv");
    Files.writeString(out.resolve("b.csv"), "odd");
    try (OutputFolder folder = claim(out, Share.NONE)) {
      assertThatThrownBy(() -> folder.requireFree(name -> false))
          .hasMessageContaining("b.csv has been changed");
    }
    assertThatThrownBy(() -> publish("second", "a.csv", "b.csv"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("b.csv", "new-1");
    assertThat(out.resolve("a.csv")).hasContent("old");
    assertThat(out.resolve("b.csv")).hasContent("odd");
    assertThat(out.resolve("new-1/b.csv")).hasContent("second");
  }

  @Test
  void aLinkIsTheUsersEvenIfItLeadsToAResult() throws IOException {
    publish("old", "a.csv");
    Files.createSymbolicLink(
        out.resolve("a.csv"), Files.move(out.resolve("a.csv"), out.resolve("kept")));
    assertThatThrownBy(() -> publish("second", "a.csv")).hasMessageContaining("is a link");
    assertThat(out.resolve("kept")).hasContent("old");
  }

  @Test
  void anEarlierResultThatIsReadIsNeverDeleted() {
    publish("old", "a.csv", "b.csv");
    publish("second", List.of(out.resolve("a.csv"), out.resolve("b.csv")), "a.csv");
    assertThat(out.resolve("earlier-1/a.csv")).hasContent("old");
    assertThat(out.resolve("b.csv")).hasContent("old");
  }

  @Test
  void resultsWithoutARecordAreMovedAsideOnce() throws IOException {
    Files.writeString(out.resolve("summary.json"), "{\"format\": 1, \"files\": [\"a.csv\"]}");
    assertThatThrownBy(() -> publish("new", "summary.json")).hasMessageContaining("not written by");
    Files.writeString(
        out.resolve("summary.json"),
        "{\"format\": 1, \"status\": 0, \"scheme\": 0, \"quantities\": {}, \"files\":"
            + " [\"a.csv\"]}");
    Files.writeString(out.resolve("a.csv"), "perhaps edited");
    publish("new", "a.csv", "summary.json");
    publish("newer", "a.csv", "summary.json");
    assertThat(out.resolve("earlier-1/a.csv")).hasContent("perhaps edited");
    assertThat(out.resolve("earlier-2")).doesNotExist();
  }

  @Test
  void onlyOtherPartsOfTheSameWorkShareAFolder() throws IOException {
    Path alias = Files.createSymbolicLink(out.resolve("alias"), out);
    try (OutputFolder first = claim(out, new Share("a", 1));
        OutputFolder second = claim(alias, new Share("a", 2))) {
      for (Share other : List.of(new Share("a", 2), new Share("b", 3), Share.NONE)) {
        assertThatThrownBy(() -> claim(first.path(), other)).hasMessageContaining("is in use");
        assertThatThrownBy(() -> claim(second.path(), other)).hasMessageContaining("is in use");
      }
    }
    assertThat(out.toFile().list()).containsExactly("alias");
  }

  @Test
  void anotherProcessHoldsTheFolderUntilItIsKilled() throws Exception {
    Process holder =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Holder.class.getName(),
                out.toString())
            .start();
    try {
      assertThat(holder.getInputStream().read()).isPositive();
      assertThatThrownBy(() -> publish("new", "a.csv")).hasMessageContaining("is in use");
    } finally {
      holder.toHandle().destroyForcibly();
      holder.waitFor();
    }
    publish("new", "a.csv");
    assertThat(out.toFile().list()).containsExactlyInAnyOrder("a.csv", FileRecord.NAME);
  }
}
