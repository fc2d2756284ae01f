package io.wellposed.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.wellposed.io.MatrixMarket;
import io.wellposed.io.Npy;
import io.wellposed.operator.Matrix;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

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

  private static Matrix read(Path file) {
    try {
      return file.toString().endsWith(".npy") ? Npy.read(file) : MatrixMarket.read(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
