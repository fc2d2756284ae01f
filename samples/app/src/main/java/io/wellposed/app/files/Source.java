package io.wellposed.app.files;

import io.wellposed.io.MalformedFileException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/**
 * A file, and what to take from it: a variable of a MAT-file, or columns of a table. On the command
 * line that is {@code FILE:PART}.
 *
 * @param part empty for all of the file
 * @param decimalComma whether a comma in a text file is known to be the decimal mark
 */
public record Source(Path file, String part, boolean decimalComma) {
  public static Source of(Path file) {
    return new Source(file, "", false);
  }

  /** The longest beginning that names a file is the file, so a name may contain colons. */
  public static Source parse(String text) {
    for (int end = text.length(); end > 0; end = text.lastIndexOf(':', end - 1)) {
      if (exists(text.substring(0, end))) {
        return new Source(
            Path.of(text.substring(0, end)),
            text.substring(Math.min(text.length(), end + 1)),
            false);
      }
    }
    return of(Path.of(text));
  }

  private static boolean exists(String name) {
    try {
      return Files.exists(Path.of(name));
    } catch (InvalidPathException e) {
      return false;
    }
  }

  public Source withDecimalComma(boolean value) {
    return new Source(file, part, value);
  }

  MalformedFileException error(String cause) {
    return new MalformedFileException(file, cause);
  }

  /** How to write a choice of a part, for messages. */
  String with(String otherPart) {
    return file.getFileName() + ":" + otherPart;
  }

  @Override
  public String toString() {
    return part.isEmpty() ? file.toString() : file + ":" + part;
  }
}
