package io.wellposed.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** Where the demo and the examples put their pictures. */
final class PictureFolder {
  @Option(
      names = "--output",
      paramLabel = "DIR",
      description = "The folder for the picture. Default: wellposed-demo.")
  Path folder = Path.of("wellposed-demo");

  Path file(String name) throws IOException {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new IllegalArgumentException(folder + ": --output must be a folder");
    }
    return Files.createDirectories(folder).resolve(name + ".png");
  }
}
