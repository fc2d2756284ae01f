package io.wellposed.internal;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE_NEW;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;

/** Writes a file so that a failure leaves the old one. */
public final class AtomicFile {
  /** Produces the bytes. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFile() {}

  /** Fails now if {@link #write} is bound to fail later. */
  public static void checkWritable(Path file) throws IOException {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(file)) {
      throw new FileSystemException(file.toString(), null, "this is a folder");
    }
    if (!Files.isDirectory(folder)) {
      throw new FileSystemException(file.toString(), null, "its folder does not exist");
    }
    boolean permitted =
        Files.exists(file)
            ? Files.isWritable(file)
                && (isStream(file) || Files.isWritable(file.toRealPath().resolveSibling(".")))
            : Files.isWritable(folder);
    if (!permitted) {
      throw new AccessDeniedException(
          file.toString(), null, "no permission to write it or its folder");
    }
  }

  public static void write(Path file, Content content) throws IOException {
    checkWritable(file);
    try {
      replace(file, content);
    } catch (FileSystemException e) {
      throw e;
    } catch (IOException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    }
  }

  private static void replace(Path file, Content content) throws IOException {
    boolean exists = Files.exists(file);
    if (exists && isStream(file)) {
      stream(Files.newOutputStream(file, APPEND), content);
      return;
    }
    Path target = exists ? file.toRealPath() : file;
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path draft = target.resolveSibling(".wellposed-" + unique + ".part");
    try {
      stream(Files.newOutputStream(draft, CREATE_NEW), content);
      if (exists && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
      }
      Files.move(draft, target, ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** A pipe or a device cannot be replaced, and the file behind a descriptor must not be. */
  private static boolean isStream(Path file) {
    return !Files.isRegularFile(file)
        || file.toAbsolutePath()
            .normalize()
            .toString()
            .matches("/dev/std(out|err)|/(dev|proc/[^/]+)/fd/[0-9]+");
  }

  private static void stream(OutputStream sink, Content content) throws IOException {
    try (OutputStream out = new BufferedOutputStream(sink, 1 << 16)) {
      content.writeTo(out);
    }
  }
}
