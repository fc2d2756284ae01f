package io.wellposed.io;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.wellposed.internal.AtomicFile;
import io.wellposed.internal.Decimals;
import io.wellposed.operator.Matrix;
import io.wellposed.operator.SparseMatrix;
import io.wellposed.testing.Data;
import io.wellposed.testing.Jvm;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatrixMarketTest {
  @TempDir Path folder;

  private static double[][] parse(String rows) {
    return Arrays.stream(rows.split(";"))
        .map(row -> Arrays.stream(row.trim().split(" ")).mapToDouble(Double::parseDouble).toArray())
        .toArray(double[][]::new);
  }

  private static Matrix sample(String name) throws IOException {
    return MatrixMarket.read(Data.file("formats/mtx/" + name + (name.contains(".") ? "" : ".mtx")));
  }

  private static double[] entries(Matrix matrix) {
    return Arrays.stream(matrix.toArray()).flatMapToDouble(Arrays::stream).toArray();
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          eye3 eye3_array eye3_pattern eye3_complex, 1 0 0; 0 1 0; 0 0 1
          matrix_coordinate_integer_general matrix_coordinate_real_general.mtx.gz, 1 0 0; 0 1 0; 0 0 1
          2col_array, 10 20; 11 21; 12 22
          matrix_array_integer_general, 1 11; 2 22; 3 33
          row_3by4, 1 2 3 4; 0 0 0 0; 0 0 0 0
          coordinate_symmetric_row coordinate_symmetric_row_general, 0 0 10; 0 0 20; 10 20 30
          coordinate_skew_symmetric_row coordinate_skew_symmetric_row_general, 0 0 -10; 0 0 -20; 10 20 0
          coordinate_pattern_symmetric_row coordinate_pattern_symmetric_row_general, 0 0 1; 0 0 1; 1 1 0
          array_symmetric array_symmetric_general, 1 22 33; 22 2 44; 33 44 3
          array_skew-symmetric array_skew-symmetric_general, 0 -22 -33; 22 0 -44; 33 44 0
          vector_array vector_coordinate, 101; 202; 0; 404
          """)
  void publicSamples(String names, String expected) throws IOException {
    for (String name : names.split(" ", -1)) {
      assertThat(sample(name).toArray()).as(name).isDeepEqualTo(parse(expected));
    }
  }

  @Test
  void freeFormats() throws IOException {
    for (String name :
        List.of(
            "nist_ex1",
            "nist_ex1_freeformat",
            "nist_ex1_more_freeformat",
            "windows_lineendings_nist_ex1_more_freeformat")) {
      assertClose(Arrays.stream(entries(sample(name))).sum(), 33.335, 1e-12);
      assertClose(norm(entries(sample(name))), 377.5602238, 1e-9);
    }
    assertThat(Arrays.stream(entries(sample("kepner_gilbert_graph"))).sum()).isEqualTo(12);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "windows-1252, false"
  })
  void encodingsAndLineEnds(String charset, boolean withMark) throws IOException {
    for (String end : List.of("\n", "\r\n", "\r")) {
      String text = "%%MatrixMarket matrix array real general|% Größe|2\t1 ||1.5D+01| -.25 % x";
      Path file = folder.resolve("a.mtx");
      Files.writeString(
          file, (withMark ? "\ufeff" : "") + text.replace("|", end), Charset.forName(charset));
      assertThat(MatrixMarket.readVector(file)).containsExactly(15, -0.25);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          coordinate real general|2 2 1|3 1 5 # line 3: expected a row index from 1 to 2, but found 3
          coordinate real general|2 2 1|1 0 5 # line 3: expected a column index from 1 to 2
          coordinate real general|2 2 2|1 1 5 # ends after 1 of its 2 entries
          coordinate real general|2 2 1|1 1 5|2 2 5 # line 4: there are more than the 1 entries
          coordinate real general|2 2 2|1 1|2 2 5 # line 3: expected a value, but the line ends
          coordinate real general|2 2 1|1 1 5 6 # line 3: expected the end of the line
          coordinate real general|2 2 1|1 1 1,5 # line 3: expected a value
          coordinate real general|2 2 1|1 1 NaN # "NaN"
          coordinate real general|2 2 1|1 1 1e999 # "1e999"
          coordinate real general|2 2 1|1 1 2f # "2f"
          coordinate real general|2 2 1|1 1 2e- # "2e-"
          coordinate real general|1 1 2|1 1 1e308|1 1 1e308 # A[0][0] must be finite
          coordinate real general|0 2 0 # 0 x 2
          coordinate real general|3000000000 2 0 # each size must be
          coordinate real general|9 9 900000000 # too short for the 900000000 entries
          array real general|2000000000 2000000000|1 # too short
          coordinate complex general|1 1 1|1 1 1 2 # complex
          coordinate real symmetric|2 2 2|1 2 5|2 1 5 # line 4: a matrix with a symmetry must list one
          coordinate real symmetric|2 3 0 # cannot be 2 x 3
          coordinate real skew-symmetric|2 2 1|1 1 5 # diagonal
          coordinate text general|1 1 0 # line 1: expected one of real
          array real general # ends before its line of sizes
          """)
  void faultsAreNamed(String text, String message) throws IOException {
    Path file = folder.resolve("bad.mtx");
    Files.writeString(file, "%%MatrixMarket matrix " + text.replace("|", "\r\n"));
    assertThatExceptionOfType(MalformedFileException.class)
        .isThrownBy(() -> MatrixMarket.read(file))
        .withMessageContainingAll("bad.mtx", message);
  }

  @Test
  void whatIsWrittenReadsBackExactly() throws IOException {
    Matrix sparse = SparseMatrix.builder(3, 70_000).add(2, 69_999, 1e-300).add(0, 1, 0.1).build();
    for (String name : List.of("a.mtx", "a.mtx.gz")) {
      Path file = folder.resolve(name);
      for (Matrix matrix : List.of(gaussian(7, 5, 1), sparse)) {
        MatrixMarket.write(file, matrix);
        assertThat(MatrixMarket.read(file)).hasSameClassAs(matrix);
        assertThat(MatrixMarket.read(file).toArray()).isDeepEqualTo(matrix.toArray());
      }
      MatrixMarket.write(file, vector(Math.PI, -2));
      assertThat(MatrixMarket.readVector(file)).containsExactly(Math.PI, -2);
    }
    Path zipped = folder.resolve("a.mtx.gz");
    byte[] bytes = Files.readAllBytes(zipped);
    assertThat(bytes).startsWith(0x1f, 0x8b);
    Files.write(zipped, Arrays.copyOf(bytes, bytes.length - 5));
    assertThatIOException()
        .isThrownBy(() -> MatrixMarket.read(zipped))
        .withMessageContaining("gzip");
  }

  @Test
  void decimalsAreRoundedCorrectly() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      String text =
          BigDecimal.valueOf(random.nextLong() >> random.nextInt(63), random.nextInt(70) - 30)
              .toString();
      assertThat(Decimals.parse(text.toCharArray(), text.length()))
          .isEqualTo(Double.parseDouble(text));
      // Halfway between two doubles, in full and cut to about the digits that fit a long.
      double near = Math.abs(Double.longBitsToDouble(random.nextLong() & ~(1L << 52)));
      BigDecimal half =
          new BigDecimal(near).add(new BigDecimal(Math.nextUp(near))).divide(BigDecimal.valueOf(2));
      for (String hard :
          List.of(half.toString(), half.round(new MathContext(16 + i % 7)).toString(), "" + near)) {
        assertThat(Decimals.parse(hard.toCharArray(), hard.length()))
            .as(hard)
            .isEqualTo(Double.parseDouble(hard));
      }
    }
  }

  @Test
  void aFailedWriteLeavesTheOldFile() throws IOException {
    Path file = Files.writeString(folder.resolve("x.mtx"), "old");
    assertThatIOException()
        .isThrownBy(
            () ->
                AtomicFile.write(
                    file,
                    out -> {
                      out.write(new byte[1 << 20]);
                      throw new IOException("disk full");
                    }));
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("x.mtx");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aRedirectedOutputIsAddedToAndNotReplaced() throws Exception {
    assertThat(Jvm.run(ToStandardOutput.class)).contains("before", "%%MatrixMarket");
  }

  static final class ToStandardOutput {
    public static void main(String[] args) throws IOException {
      System.out.println("before");
      MatrixMarket.write(Path.of("/dev/stdout"), new double[] {1});
    }
  }
}
