package org.irbf.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.irbf.cli.casefile.Examples;
import org.irbf.cli.verify.Catalogue;
import org.irbf.cli.verify.Entry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CatalogueTest {
  static List<String> quickEntries() {
    return Catalogue.entries().stream().filter(Entry::quick).map(Entry::name).toList();
  }

  static List<String> examples() {
    return Examples.names();
  }

  @ParameterizedTest
  @MethodSource("quickEntries")
  void aQuickEntryPasses(String name) {
    Invocation verify = Invocation.of("verify", name);
    assertThat(verify.status()).as(verify.out() + verify.err()).isZero();
    assertThat(verify.out()).contains("1 passed, 0 failed");
  }

  @ParameterizedTest
  @MethodSource("examples")
  void anExampleIsListedAndRunsAsPrinted(String name, @TempDir Path folder) throws IOException {
    assertThat(Invocation.of("examples").out()).contains(name);
    Path file =
        Files.writeString(folder.resolve("case.toml"), Invocation.of("examples", name).out());
    Invocation run = Invocation.of("run", file, "--out", folder);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.err()).doesNotContain("could not be drawn");
  }

  @Test
  void misspeltNamesGetASuggestion() {
    assertThat(Invocation.of("examples", "lid-cavty").err()).contains("did you mean 'lid-cavity'");
    assertThat(Invocation.of("verify", "kovasnay").status()).isEqualTo(2);
  }
}
