package io.wellposed.io;

import java.io.IOException;
import java.nio.file.Path;

/** A file that is damaged, too large, or holds no real matrix. The message is one line. */
public final class MalformedFileException extends IOException {
  private static final long serialVersionUID = 1L;

  /** An exception whose message is the file's name, a colon and the cause. */
  public MalformedFileException(Path file, String cause) {
    super(file + ": " + cause);
  }
}
