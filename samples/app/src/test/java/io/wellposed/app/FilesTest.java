package io.wellposed.app;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.matrix;
import static io.wellposed.testing.Fixtures.pData;
import static io.wellposed.testing.Fixtures.pSolution;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.vector;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.app.files.Source;
import io.wellposed.app.files.Wanted;
import io.wellposed.operator.Matrix;
import io.wellposed.testing.Data;
import io.wellposed.testing.Fixtures;
import io.wellposed.testing.Jvm;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;

/**
 * Files as people save them give the clean file's numbers, or one line with the place and the
 * cause.
 */
class FilesTest {
  private static final double[][] TABLE = {{1.5, -0.25}, {2, 3e-5}};

  @TempDir Path folder;

  /** In these texts, ~ ends a line and > is a tab. */
  private Source text(String content, String part) throws IOException {
    return new Source(
        Files.writeString(folder.resolve("t.CSV"), content.replace('~', '\n').replace('>', '\t')),
        part,
        false);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5,-0.25~2,3e-5",
        "1.5 -0.25;~2 3e-5;",
        "t,y~-,-~\uff11\uff0e\uff15,-0.25~2,3e-5",
        "#NOTE! read this~1.5 -0.25~2 3e-5",
        "1.5,-0.25;~2,3e-5;",
        "400nm,500nm~1/s,1/m~1.5,-0.25~2,3e-5",
        "2024-05-01~1.5,-0.25~2,3e-5",
        "Temperature;25~1 mm coil~time;signal~1,5;-0,25~2;3e-5",
        "\"1\",\"2\"~1.5,-0.25~2,3e-5",
        ",400,500~a,1.5,-0.25~b,2,3e-5",
        "1.5, -.25,~2., 3E-05,~",
        "1.5 -0.25~  +2   0.3D-4  ",
        "1.5>-0.25~2>3e-5>",
        "1.5 |-0.25~2|3e-5",
        "1.5,>-0.25~2,>3e-5",
        "1,5;-0,25~2;3e-5",
        "1,5>-0,25~2>0,00003",
        "1,5 -0,25~2 3,0e-5",
        "\"1,5\",\"-0,25\"~2,\"0,00003\"",
        "\"1.5\";\"-0.25\"~\"2\";\"3e-5\"",
        "sep=;~Run 7, 2024; cold~;~a;b~1,5;-0,25~;~2;3e-5~;~",
        "Run 12~t [s] U [V]~1.5 -0.25~~2 3e-5",
        "A 5\" coil,~x,y~s,V~1.5,-0.25~2,3e-5",
        "# 1 2 3~% note~1.5 -0.25 # first~// between~2 3e-5~! end",
        "1.5\u00a0\u22120.25~2 3e-5~\u001a",
        "1.5,-0.25\r2,3e-5\r",
        "1.5,-0.25\r~2,3e-5\r~",
        ",0,1~0,1.5,-0.25~1,2.0,3e-05",
        "\"\",\"V1\",\"V2\"~\"1\",1.5,-0.25~\"2\",2,3e-05",
        "\"V1\" \"V2\"~\"1\" 1.5 -0.25~\"2\" 2 3e-05"
      })
  void spellingsOfATable(String content) throws IOException {
    assertThat(Formats.readMatrix(text(content, "")).toArray()).isDeepEqualTo(TABLE);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "UTF-32LE, true",
    "UTF-32BE, false",
    "windows-1252, false"
  })
  void encodings(String charset, boolean hasMark) throws IOException {
    Path file =
        Files.write(
            folder.resolve("t.dat"),
            ((hasMark ? "\ufeff" : "") + "H\u00f6he;\u00b5\r\n1,5;-0,25\r\n2;3e-5\r\n")
                .getBytes(charset));
    assertThat(Formats.readMatrix(Source.of(file)).toArray()).isDeepEqualTo(TABLE);
    assertThat(Formats.readVector(Source.parse(file + ":H\u00f6he"))).containsExactly(1.5, 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "1.5~2~0.05 @",
        "1.5 2 0.05 @",
        "b~1.5~2~0.05 @",
        "1,5~2~0,05 @",
        "1,5~2,0~0,05 @",
        "1,5;2;0,05 @",
        "t,b~1,1.5~2,2~3,0.05 @ 2",
        "t,b~1,1.5~2,2~3,0.05 @ B",
        "'# t b~1 1.5~2 2~3 0.05' @ b",
        "day;b~2024-01-01;1,5~2024-01-02;2~2024-01-03;0,05 @ b",
        "one 1.5~two 2~three 0.05 @ 2",
        "id,y,note~a,1.5,start~b,2,~c,0.05, @ y",
        "id,y,note~a,1.5,~b,2,bad~c,0.05,x @ y",
        "id,y,note~a,1.5,~b,2,~c,0.05, @ y",
        "y;note~1,5;~2;~0,05; @ y",
        "1,1.5,,note~2,2,,~3,0.05,, @ 2",
        "nm,400,500~1,1.5,0~2,2,0~3,0.05,0 @ 2",
        "Points,3~1,1.5~2,2~3,0.05 @ 2",
        "t,y~s,1~1,1.5~2,2~3,0.05 @ y",
        "Run #1,1.5~Run #2,2~Run #3,0.05 @ 2",
        "Na~1.5~2~0.05 @",
        "'\"V1\" \"V2\"~\"1\" 7 1.5~\"2\" 8 2~\"3\" 9 0.05' @ V2",
        "1.5,NaN~2,1~0.05,1 @ 1"
      })
  void spellingsOfAVector(String content, String part) throws IOException {
    assertThat(Formats.readVector(text(content, part == null ? "" : part)))
        .containsExactly(1.5, 2, 0.05);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "1,2~3 @ line 2 has 1 cells, but line 1 has 2",
        "1,2,3~4,,6 @ line 2, column 2: the empty cell",
        "1,NaN~3,4 @ line 1, column 2",
        "1.O,2~3,4 @ line 1, column 1",
        "NaN~2~3 @ line 1",
        "1~#N/A~3 @ line 2",
        "1;2~#DIV/0!;4 @ line 2, column 1",
        "1,2~3,1e999 @ line 2, column 2",
        "1,2~3,4~total,6 @ line 3, column 1",
        "1.234,5;2~3;4 @ line 1, column 1",
        "1,5;2.5~3;4 @ has a point",
        "1,234>2~3,500>4 @ --decimal-comma",
        "50 %;1~60 %;2 @ line 1",
        "1+2i,3~4,5 @ line 1",
        "0,1,2~1.0,2.0,3.0 @ header",
        "only words @ no line is a row",
        "id,y~a,NA~b,2.5~c,3.5 @ line 2",
        "1,NA,~4,5,6~7,8,10 @ line 1, column 2",
        "1.5 NaN~4 5 6~7 8 10 @ line 1 has 2",
        "1 0 % first~0 2~1 1 @ line 1",
        "1.5 V~2~3 @ line 1",
        "t,y~ca. 0.5,1~2,3 @ line 2",
        "abc,1.5~2,3~4,5 @ line 1",
        "ca. 1.5~2~3 @ line 1",
        "ca. 1 2~3 4~5 6 @ line 1",
        "O.5,1~2,3 @ line 1",
        "<0.01~2~3 @ line 1",
        "-nan(ind)~2~3 @ line 1",
        "********~2~3 @ line 1",
        "\u20131.5~2~3 @ line 1",
        "1.0E+00-2.0E+00~1 2~3 4 @ line 1",
        "0~1.0~2.5~3.0 @ header",
        "0,1~1.0,2.5~3.5,4.5 @ header",
        "0;1;2~1,5;2,5;1e-5 @ header",
        "id,2019,2020~a,1.5,2~b,2.5,3 @ header",
        "1 234,5>2,5~2 500,5>3,5 @ line 1, column 1",
        "1\u00a0234,5~2\u00a0500,5 @ line 1",
        "1.5~\"\"~4 @ line 2",
        "1.5~#####~4 @ line 2",
        "1;2~####;4~5;6 @ line 2",
        "1.5~#\u00a1DIV/0!~4 @ line 2",
        "1.5~#N/D~4 @ line 2",
        "1.234;2.000~12.500;999 @ thousands",
        "'# nothing' @ no numbers",
        "0x10,1~2,3 @ line 1",
        "1 2 3~4 5 @ line 2"
      })
  void whatIsAmbiguousOrNoMatrixIsRefused(String content, String words) throws IOException {
    Cli.run("solve", text(content, ""), text(content, "")).isRefused("t.CSV", words);
  }

  @Test
  void twoWholeNumbersOrOneDecimalIsAskedAbout() throws IOException {
    Path a = Files.writeString(folder.resolve("a.txt"), "1 0\n0 1\n");
    Source b = text("1,5~2,25", "");
    Cli.run("solve", a, b).isRefused("t.CSV:2", "--decimal-comma");
    assertClose(
        Cli.run("solve", a, b, "--json --decimal-comma").exits(0).number("solutionNorm"),
        Math.hypot(1.5, 2.25),
        1e-14);
    assertClose(
        Cli.run("solve", a, Path.of(b + ":2"), "--json").exits(0).number("solutionNorm"),
        Math.hypot(5, 25),
        1e-14);
    Cli.run("solve", a, Path.of(b + ":3")).isRefused("from 1 to 2");
    Cli.run("solve", a, Path.of(b + ":time")).isRefused("no column is named");
    Cli.run("solve", a, Path.of(b + ":2"), "--output", b).isRefused("overwritten");
  }

  @Test
  void aMissingFirstValueOfAChosenColumnIsNoHeader() throws IOException {
    for (String content : List.of("id,y~a,NA~b,2.5~c,3.5", "date,y~2024-01-01,~2024-01-02,2.5")) {
      Path chosen = Path.of(text(content, "y").toString());
      Cli.run("solve", chosen, chosen).isRefused("line 2, column 2");
    }
  }

  @Test
  void dataMayStartWithZeroAndOne() throws IOException {
    assertThat(Formats.readVector(text("0,1~0.1,0.905~0.2,0.819", "2")))
        .containsExactly(1, 0.905, 0.819);
    assertThat(Formats.read(text("0~1.0~2.5", ""), new Wanted(true, 3, false)).rows()).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1,0\n0,1", "1.0,0\n0,1.0"})
  void theOptionForDecimalCommasLeavesAPlainMatrixAlone(String content) throws IOException {
    Path a = Files.writeString(folder.resolve("a.txt"), content);
    assertClose(
        Cli.run("solve", a, text("1,5~2,25", ""), "--json --decimal-comma")
            .exits(0)
            .number("solutionNorm"),
        Math.hypot(1.5, 2.25),
        1e-14);
  }

  @Test
  void aComplexVariableIsNotPassedOver() throws IOException {
    Path file = folder.resolve("p.mat");
    us.hebi.matlab.mat.types.Matrix a = Mat5.newMatrix(3, 2);
    a.setDouble(2, 1, 7);
    Mat5.writeToFile(
        Mat5.newMatFile()
            .addArray("A", a)
            .addArray("b", Mat5.newComplex(3, 1))
            .addArray("t", Mat5.newMatrix(3, 1)),
        file.toFile());
    Cli.run("solve", file, file).isRefused("several variables fit", "complex");
    assertThat(Formats.readVector(Source.parse(file + ":A:2"))).containsExactly(0, 0, 7);
  }

  /** The fuzzer's check, on seeded changes to a table and to a Matrix Market file. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "3# note\nTitle\n\"a\";b\n1,5;2\n3;4e1\n",
        "5,a\nx,1.5\ny,2\n",
        "0%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 1.5e0\n"
      })
  void damagedBytesGiveAMatrixOrOneLine(String seed) throws IOException {
    Random random = new Random(1);
    String marks = "\n\t ,;\"#.-e019a";
    for (int round = 0; round < 300; round++) {
      byte[] input = seed.getBytes(StandardCharsets.US_ASCII);
      for (int change = 0; change <= round % 4; change++) {
        input[1 + random.nextInt(input.length - 1)] =
            (byte) marks.charAt(random.nextInt(marks.length()));
      }
      ReaderFuzzer.check(folder, input);
    }
  }

  @Test
  void aMeasuredTable() throws IOException {
    assertThat(Formats.readVector(Source.parse(Data.file("nmr-t2/sample_T2.dat") + ":2")))
        .containsExactly(Data.NMR.b());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "testmatrix_4.2c_SOL2.mat @ 1 2 3 4 5~2 0 0 0 0~3 0 0 0 0",
            "testmatrix_6.1_SOL2.mat @ 1 2 3 4 5~2 0 0 0 0~3 0 0 0 0",
            "testmatrix_6.5.1_GLNX86.mat @ 1 2 3 4 5~2 0 0 0 0~3 0 0 0 0",
        "testmatrix_7.4_GLNX86.mat @ 1 2 3 4 5~2 0 0 0 0~3 0 0 0 0",
            "testsparse_6.1_SOL2.mat @ 1 2 3 4 5~2 0 0 0 0~3 0 0 0 0",
            "testsparse_6.5.1_GLNX86.mat @ 1 2 3 4 5~2 0 0 0 0~3 0 0 0 0",
        "testsparse_7.4_GLNX86.mat @ 1 2 3 4 5~2 0 0 0 0~3 0 0 0 0",
            "testmulti_7.4_GLNX86.mat @ 1 2 3 4 5~2 0 0 0 0~3 0 0 0 0",
            "testminus_7.4_GLNX86.mat @ -1",
        "testsparsefloat_7.4_GLNX86.mat @ 1 0 2 0 -3.5 0"
      })
  void matlabsOwnFiles(String name, String entries) throws IOException {
    assertThat(Formats.readMatrix(Source.of(Data.file("formats/mat/" + name))).toArray())
        .isDeepEqualTo(Formats.readMatrix(text(entries, "")).toArray());
  }

  @Test
  void variablesByNameOrByFit() throws IOException {
    Path multi = Data.file("formats/mat/testmulti_7.4_GLNX86.mat");
    for (Source source :
        List.of(
            Source.of(multi),
            Source.parse(multi + ":theta"),
            Source.of(multi.resolveSibling("testdouble_7.4_GLNX86.mat")))) {
      assertClose(Formats.readVector(source), tabulate(9, k -> k * Math.PI / 4), 1e-15);
    }
    Matrix logical = Formats.readMatrix(Source.of(multi.resolveSibling("logical_sparse.mat")));
    assertThat(logical.rows()).isEqualTo(5);
    assertThat(Arrays.stream(logical.apply(vector(1, 1, 1, 1))).sum()).isEqualTo(5);
    assertClose(
        Formats.readVector(
            Source.parse(
                multi.resolveSibling("teststruct_7.4_GLNX86.mat") + ":teststruct.doublefield")),
        vector(Math.sqrt(2), Math.E, Math.PI),
        1e-15);
  }

  @ParameterizedTest
  @CsvSource({
    "testcomplex, complex",
    "test3dmatrix, 2 x 3 x 4",
    "teststruct, struct",
    "testhdf5, 7.3"
  })
  void matlabsFilesWithoutARealMatrix(String name, String words) {
    Path file = Data.file("formats/mat/" + name + "_7.4_GLNX86.mat");
    Cli.run("solve", file, file).isRefused(name, words);
  }

  private Path problemFile() throws IOException {
    var file = Mat5.newMatFile();
    Map.of(
            "A",
            Fixtures.P,
            "b",
            matrix(pData()),
            "x",
            matrix(pSolution()),
            "sigma",
            matrix(vector(0.1)))
        .forEach(
            (name, matrix) -> {
              var array = Mat5.newMatrix(matrix.rows(), matrix.columns());
              matrix.forEachEntry(array::setDouble);
              file.addArray(name, array);
            });
    Mat5.writeToFile(file, folder.resolve("P.MAT").toFile());
    return folder.resolve("P.MAT");
  }

  @Test
  void oneMatFileHoldsTheWholeProblem() throws IOException {
    Path file = problemFile();
    assertClose(
        Cli.run("solve", file, file, "--json").exits(0).number("residualNorm"), 2.0 / 3, 1e-12);
    Cli.run("solve", file, file, "--start", file).isRefused("several variables fit", "P.MAT:");
    Cli.run("solve", Path.of(file + ":B"), file)
        .isRefused("no variable \"B\"", "\"A\" (3 x 2 double)");
    byte[] whole = Files.readAllBytes(file);
    Cli.run("solve", Files.write(file, Arrays.copyOf(whole, whole.length - 3)), file)
        .isRefused("P.MAT", "too short");
    whole[whole.length - 1] ^= 1;
    Cli.run("solve", Files.write(file, whole), file).isRefused("P.MAT", "damaged");
  }

  @Test
  void lyingHeadersAreRefusedInASmallHeap() throws Exception {
    Files.writeString(
        folder.resolve("dense.mtx"), "%%MatrixMarket matrix array real general\n50000 50000\n1\n");
    Files.writeString(
        folder.resolve("empty.mtx"),
        "%%MatrixMarket matrix coordinate real general\n2000000000 2000000000 1\n1 1 1\n");
    String header = "{'descr': '<f8', 'fortran_order': False, 'shape': (40000, 40000), }\n";
    Files.write(
        folder.resolve("big.npy"),
        ("\u0093NUMPY\1\0" + (char) header.length() + "\0" + header).getBytes(ISO_8859_1));
    ByteBuffer mat =
        ByteBuffer.allocate(192)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(" ".repeat(124).getBytes(UTF_8))
            .putInt(0x4d490100);
    IntStream.of(14, 56, 6, 8, 6, 0, 5, 8, 15000, 15000, 0x10001, 'A', 9, 1_800_000_000)
        .forEach(mat::putInt);
    Files.write(folder.resolve("five.mat"), mat.array());
    Files.write(
        folder.resolve("four.mat"),
        ByteBuffer.allocate(40)
            .putInt(1000)
            .putInt(50000)
            .putInt(50000)
            .putInt(0)
            .putInt(2)
            .array());
    Files.write(folder.resolve("long.csv"), "1,2,3,4\n".repeat(5_000_000).getBytes(UTF_8));
    assertThat(
            Jvm.run(
                    ReadAll.class,
                    "-Xmx256m",
                    "-Dsun.misc.unsafe.memory.access=allow",
                    "-Dfolder=" + folder)
                .lines())
        .hasSize(6)
        .allMatch(
            line ->
                line.matches("2 wellposed: .*\\.(mtx|npy|mat|csv): .*(too short|limited to).*"));
  }

  static final class ReadAll {
    public static void main(String[] args) throws IOException {
      try (Stream<Path> files = Files.list(Path.of(System.getProperty("folder")))) {
        files
            .map(file -> Cli.run("solve", file, file))
            .forEach(run -> System.out.print(run.status() + " " + run.err()));
      }
    }
  }
}
