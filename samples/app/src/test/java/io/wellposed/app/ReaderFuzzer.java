package io.wellposed.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.app.files.Source;
import io.wellposed.app.files.Wanted;
import io.wellposed.io.MalformedFileException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * Jazzer's entry point; see .ci/fuzz. Any bytes must give a matrix, or one line that names the
 * file. The first byte chooses the format.
 */
public final class ReaderFuzzer {
  private static final List<String> NAMES =
      List.of("f.mtx", "f.npy", "f.mat", "f.csv", "f.csv:2", "f.csv:a");
  private static final Path FOLDER = Path.of(System.getProperty("java.io.tmpdir"));

  private ReaderFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    if (input.length > 0) {
      check(FOLDER, input);
    }
  }

  static void check(Path folder, byte[] input) throws IOException {
    String name = NAMES.get(Math.floorMod(input[0] - '0', NAMES.size()));
    Path file =
        Files.write(
            folder.resolve(name.substring(0, 5)), Arrays.copyOfRange(input, 1, input.length));
    try {
      Formats.read(
          Source.parse(folder.resolve(name).toString()),
          input.length % 2 == 0 ? Wanted.MATRIX : Wanted.VECTOR);
    } catch (MalformedFileException e) {
      String cause = e.getMessage().substring(file.toString().length());
      assertThat(cause).matches(": [ -~]{10,2000}").doesNotContain("does not fit");
    }
  }
}
