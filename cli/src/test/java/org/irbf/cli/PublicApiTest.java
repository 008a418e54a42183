package org.irbf.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Keeps the promise that a program written against a release works with every later one. */
class PublicApiTest {
  private static final Path PROMISED = Path.of("src/test/resources/public-api.txt");

  @Test
  void whatWasPromisedIsStillThereAndNothingIsPromisedByAccident() throws IOException {
    List<String> present = PublicApi.signatures();
    Path current =
        Files.write(Files.createDirectories(Path.of("target")).resolve("public-api.txt"), present);
    List<String> promised = Files.readAllLines(PROMISED);
    assertThat(promised.stream().filter(line -> !present.contains(line)))
        .as("gone or changed")
        .isEmpty();
    assertThat(present.stream().filter(line -> !promised.contains(line)))
        .as("new: hide them, or promise them by copying %s to %s", current, PROMISED)
        .isEmpty();
  }
}
