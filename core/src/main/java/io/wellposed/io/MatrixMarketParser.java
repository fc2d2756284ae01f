package io.wellposed.io;

import io.wellposed.internal.Inputs;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.Matrix;
import io.wellposed.operator.SparseMatrix;
import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** Reads one Matrix Market file. */
final class MatrixMarketParser {
  private final Input input;
  private final Tokens tokens;
  private final boolean isVector;
  private final boolean isCoordinate;
  private final String field;

  /** The factor from an entry to its mirror image, or 0 if none is implied. */
  private final int mirror;

  /** Reads the first line. */
  MatrixMarketParser(Input input) throws IOException {
    this.input = input;
    tokens = new Tokens(input);
    if (!tokens.nextLine(false)) {
      throw input.error("the file is empty");
    }
    String banner = tokens.word("%%MatrixMarket");
    if (!banner.toLowerCase(Locale.ROOT).matches("%%?matrixmarket")) {
      throw tokens.error("expected %%MatrixMarket, but found " + Inputs.quote(banner));
    }
    isVector = keyword("matrix", "vector").equals("vector");
    isCoordinate = keyword("coordinate", "array").equals("coordinate");
    field = keyword("real", "double", "integer", "complex", "pattern");
    mirror =
        switch (keyword("general", "symmetric", "skew-symmetric", "hermitian")) {
          case "general" -> 0;
          case "skew-symmetric" -> -1;
          default -> 1;
        };
    tokens.endLine();
    if (field.equals("pattern") && !isCoordinate) {
      throw tokens.error("only the coordinate format can be a pattern");
    }
  }

  private String keyword(String... allowed) throws IOException {
    String what = "one of " + String.join(", ", allowed);
    String word = tokens.word(what).toLowerCase(Locale.ROOT);
    if (!List.of(allowed).contains(word)) {
      throw tokens.error("expected " + what + ", but found " + Inputs.quote(word));
    }
    return word;
  }

  Matrix parse() throws IOException {
    if (!tokens.nextLine(true)) {
      throw input.error("the file ends before its line of sizes");
    }
    long rows = tokens.count("the number of rows");
    long columns = isVector ? 1 : tokens.count("the number of columns");
    Inputs.checkSize(rows, columns, 0);
    if (mirror != 0 && rows != columns) {
      throw tokens.error("a matrix with a symmetry cannot be " + rows + " x " + columns);
    }
    long count =
        isCoordinate
            ? tokens.count("the number of entries")
            : mirror == 0 ? rows * columns : rows * (rows + mirror) / 2;
    tokens.endLine();
    if (count > input.mostBytes / 2) {
      throw tokens.error("the file is too short for the " + count + " entries that it promises");
    }
    Inputs.checkSize(
        rows,
        columns,
        isCoordinate ? 16.0 * (rows + columns) + 28.0 * count : 8.0 * (count + rows * columns));
    Matrix matrix =
        isCoordinate
            ? coordinates((int) rows, (int) columns, count)
            : array((int) rows, (int) columns, count);
    if (tokens.nextLine(true)) {
      throw tokens.error("there are more than the " + count + " entries that the file promises");
    }
    return matrix;
  }

  private Matrix coordinates(int rows, int columns, long count) throws IOException {
    SparseMatrix.Builder builder = SparseMatrix.builder(rows, columns);
    int triangle = 0;
    for (long k = 0; k < count; k++) {
      nextEntry(k, count);
      int i = index("a row index", rows);
      int j = isVector ? 0 : index("a column index", columns);
      double value = value();
      builder.add(i, j, value);
      if (mirror != 0 && i != j) {
        if (triangle == -Integer.signum(i - j)) {
          throw tokens.error("a matrix with a symmetry must list one triangle, not both");
        }
        triangle = Integer.signum(i - j);
        builder.add(j, i, mirror * value);
      } else if (mirror < 0 && value != 0) {
        throw tokens.error("the diagonal of a skew-symmetric matrix must be 0");
      }
    }
    return builder.build();
  }

  /** The file runs down the columns; with a symmetry, down their parts below the diagonal. */
  private Matrix array(int rows, int columns, long count) throws IOException {
    Numbers numbers = new Numbers();
    for (long k = 0; k < count; k++) {
      nextEntry(k, count);
      numbers.add(value());
    }
    if (mirror == 0) {
      return DenseMatrix.of(rows, columns, (i, j) -> numbers.get((long) j * rows + i));
    }
    int gap = mirror < 0 ? 1 : 0;
    return DenseMatrix.of(
        rows,
        columns,
        (i, j) -> {
          long column = Math.min(i, j);
          long before = column * (rows - gap) - column * (column - 1) / 2;
          int depth = Math.abs(i - j) - gap;
          return depth < 0 ? 0 : (i < j ? mirror : 1) * numbers.get(before + depth);
        });
  }

  private void nextEntry(long read, long count) throws IOException {
    if (!tokens.nextLine(true)) {
      throw input.error("the file ends after " + read + " of its " + count + " entries");
    }
  }

  private int index(String what, int size) throws IOException {
    long index = tokens.count(what);
    if (index < 1 || index > size) {
      throw tokens.error("expected " + what + " from 1 to " + size + ", but found " + index);
    }
    return (int) index - 1;
  }

  private double value() throws IOException {
    double value = field.equals("pattern") ? 1 : tokens.number("a value");
    if (field.equals("complex") && tokens.number("an imaginary part") != 0) {
      throw tokens.error("the entry is complex, and only real matrices can be used");
    }
    tokens.endLine();
    return value;
  }
}
