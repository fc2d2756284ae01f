package io.wellposed.app;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.wellposed.internal.AtomicFile;
import java.io.IOException;
import java.nio.file.Path;

/** Writes tables of numbers. */
final class Csv {
  private Csv() {}

  /** Each line starts with its index, from 0. */
  static void write(Path file, String header, double[]... columns) throws IOException {
    AtomicFile.write(
        file,
        out -> {
          out.write((header + "\n").getBytes(US_ASCII));
          for (int i = 0; i < columns[0].length; i++) {
            StringBuilder line = new StringBuilder().append(i);
            for (double[] column : columns) {
              line.append(',').append(column[i]);
            }
            out.write(line.append('\n').toString().getBytes(US_ASCII));
          }
        });
  }
}
