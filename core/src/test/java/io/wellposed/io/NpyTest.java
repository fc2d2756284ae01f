package io.wellposed.io;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.vector;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.wellposed.operator.DenseMatrix;
import io.wellposed.testing.Data;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NpyTest {
  @TempDir Path folder;

  private Path file(String type, String fortran, String shape, String hex) throws IOException {
    String header =
        "{'descr': '%s', 'fortran_order': %s, 'shape': %s, }\n".formatted(type, fortran, shape);
    String data = new String(HexFormat.of().parseHex(hex), ISO_8859_1);
    String all = "\u0093NUMPY\u0001\u0000" + (char) header.length() + "\u0000" + header + data;
    return Files.writeString(folder.resolve("a.npy"), all, ISO_8859_1);
  }

  @ParameterizedTest
  @CsvSource({
    "jf_skew_t_gamlss_pdf_data, 4, 123, 1727.99815947",
    "rel_breitwigner_pdf_sample_data_ROOT, 1203, 4, 38765470.1846"
  })
  void publicSamples(String name, int rows, int columns, double sum) throws IOException {
    double[][] entries = Npy.read(Data.file("formats/npy/" + name + ".npy")).toArray();
    assertThat(entries).hasDimensions(rows, columns);
    assertClose(Arrays.stream(entries).flatMapToDouble(Arrays::stream).sum(), sum, 1e-11);
  }

  @Test
  void recordsAreRefused() {
    Path file = Data.file("formats/npy/stable-loc-scale-sample-data.npy");
    assertThatExceptionOfType(MalformedFileException.class)
        .isThrownBy(() -> Npy.read(file))
        .withMessageContaining("named fields");
  }

  @ParameterizedTest
  @CsvSource({
    ">f8, c004000000000000, -2.5",
    "<f4, 0000c03f, 1.5",
    ">i2, fffe, -2",
    "<u2, feff, 65534",
    "<i4, feffffff, -2",
    "<u4, feffffff, 4294967294",
    "<i8, feffffffffffffff, -2",
    "<u8, 0000000000000080, 9223372036854775808",
    "|i1, fe, -2",
    "|u1, fe, 254",
    "|b1, 01, 1"
  })
  void types(String type, String hex, double value) throws IOException {
    assertThat(Npy.readVector(file(type, "False", "(1,)", hex))).containsExactly(value);
  }

  @Test
  void orders() throws IOException {
    assertThat(Npy.read(file("|u1", "False", "(2, 3)", "010203040506")).toArray())
        .isDeepEqualTo(new double[][] {{1, 2, 3}, {4, 5, 6}});
    assertThat(Npy.read(file("|u1", "True", "(2, 3)", "010203040506")).toArray())
        .isDeepEqualTo(new double[][] {{1, 3, 5}, {2, 4, 6}});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          <c16 # (1,) # 00 # complex
          |O # (1,) # 00 # "|O"
          |u1 # (1, 1, 1) # 00 # (1, 1, 1)
          |u1 # (0,) # 00 # 0 x 1
          |u1 # (2,) # 00 # too short
          |u1 # (2000000000, 2000000000) # 00 # too short
          |u1 # (1,) # 0000 # holds more
          |u1 # (2, 2) # 00000000 # expected a vector
          >f4 # (2,) # 000000007fc00000 # entry [1] is NaN
          """)
  void faultsAreNamed(String type, String shape, String hex, String message) throws IOException {
    Path file = file(type, "False", shape, hex);
    assertThatExceptionOfType(MalformedFileException.class)
        .isThrownBy(() -> Npy.readVector(file))
        .withMessageContainingAll("a.npy", message);
  }

  @Test
  void whatIsWrittenReadsBackExactly() throws IOException {
    Path file = folder.resolve("x.npy");
    DenseMatrix matrix = gaussian(130, 131, 1);
    Npy.write(file, matrix);
    assertThat(Npy.read(file).toArray()).isDeepEqualTo(matrix.toArray());
    Npy.write(file, vector(Math.PI, -2));
    assertThat(Npy.readVector(file)).containsExactly(Math.PI, -2);
  }

  @Test
  void aVectorIsWrittenByteForByteAsNumPyDoes() throws IOException {
    Path original = Data.file("deer/b.npy");
    Npy.write(folder.resolve("b.npy"), Npy.readVector(original));
    assertThat(folder.resolve("b.npy")).hasSameBinaryContentAs(original);
  }
}
