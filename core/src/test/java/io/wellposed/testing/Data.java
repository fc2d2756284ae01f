package io.wellposed.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.wellposed.Solution;
import io.wellposed.io.MatrixMarket;
import io.wellposed.io.Npy;
import io.wellposed.iterative.Lsqr;
import io.wellposed.operator.Matrix;
import io.wellposed.operator.SparseMatrix;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** The measured data sets, read in place. A test that needs an absent file is skipped. */
public enum Data {
  TOOTH("tooth-ct/A.mtx.gz", "tooth-ct/b.mtx"),
  HTC("htc2022-ct/A.mtx.gz", "htc2022-ct/b.mtx"),
  KTC_1("ktc2023-eit/A.npy", "ktc2023-eit/b1.npy"),
  KTC_2("ktc2023-eit/A.npy", "ktc2023-eit/b2.npy"),
  NMR("nmr-t2/A.npy", "nmr-t2/b.npy"),
  DEER("deer/A.npy", "deer/b.npy"),
  IMPEDANCE("impedance/A.npy", "impedance/b.npy"),
  ILLC1033("harwell-boeing/illc1033_A.mtx", "harwell-boeing/illc1033_b.mtx"),
  WELL1850("harwell-boeing/well1850_A.mtx", "harwell-boeing/well1850_b.mtx");

  private static final Map<Path, Matrix> READ = new ConcurrentHashMap<>();

  private final String matrixFile;
  private final String dataFile;

  Data(String matrixFile, String dataFile) {
    this.matrixFile = matrixFile;
    this.dataFile = dataFile;
  }

  public static Path file(String name) {
    Path file = Path.of(System.getProperty("wellposed.data", "."), name);
    assumeTrue(Files.exists(file), () -> "no measured data at " + file);
    return file;
  }

  public Matrix a() {
    return READ.computeIfAbsent(file(matrixFile), Data::read);
  }

  public double[] b() {
    return READ.computeIfAbsent(file(dataFile), Data::read).apply(new double[] {1});
  }

  /**
   * LSQR's default answer with the median index, of seven orders of the rows. Late picks depend on
   * rounding.
   */
  public Solution typicalAnswer() {
    Matrix a = a();
    double[] b = b();
    List<Solution> answers = new ArrayList<>();
    for (int seed = 0; seed < 7; seed++) {
      List<Integer> order = new ArrayList<>(IntStream.range(0, b.length).boxed().toList());
      Collections.shuffle(order, new Random(seed));
      SparseMatrix.Builder rows = SparseMatrix.builder(a.rows(), a.columns());
      a.forEachEntry((i, j, value) -> rows.add(order.get(i), j, value));
      double[] data = new double[b.length];
      IntStream.range(0, b.length).forEach(i -> data[order.get(i)] = b[i]);
      answers.add(Lsqr.of(rows.build()).solve(data));
    }
    answers.sort(Comparator.comparingInt(Solution::index));
    return answers.get(3);
  }

  private static Matrix read(Path file) {
    try {
      return file.toString().endsWith(".npy") ? Npy.read(file) : MatrixMarket.read(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
