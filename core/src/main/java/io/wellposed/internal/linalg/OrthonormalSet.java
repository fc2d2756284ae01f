package io.wellposed.internal.linalg;

import io.wellposed.internal.kernel.Vectors;
import java.util.ArrayList;
import java.util.List;

/** A growing orthonormal basis. It keeps its memory when it is cleared. */
public final class OrthonormalSet {
  private static final double[] DISCARD = {};

  private final int length;
  private final List<double[]> vectors = new ArrayList<>();
  private int size;

  public OrthonormalSet(int length) {
    this.length = length;
  }

  public int size() {
    return size;
  }

  /** The vector itself, which must not be changed. */
  public double[] get(int index) {
    return vectors.get(index);
  }

  public void clear() {
    size = 0;
  }

  /** Adds a multiple of a vector. That must have length 1 and be orthogonal to the others. */
  public void add(double factor, double[] vector) {
    if (size == vectors.size()) {
      vectors.add(new double[length]);
    }
    Vectors.combine(factor, vector, 0, vector, vectors.get(size++));
  }

  public void orthogonalize(double[] vector) {
    orthogonalize(vector, DISCARD);
  }

  /** Gram-Schmidt, twice. What it subtracts is added to the coefficients, as far as they go. */
  public void orthogonalize(double[] vector, double[] coefficients) {
    for (int round = 0; round < 2; round++) {
      for (int i = 0; i < size; i++) {
        double coefficient = Vectors.dot(vectors.get(i), vector);
        Vectors.axpy(-coefficient, vectors.get(i), vector);
        if (i < coefficients.length) {
          coefficients[i] += coefficient;
        }
      }
    }
  }

  /** Adds a combination of the first {@code count} vectors to a sum. */
  public void addCombination(double[] coefficients, int count, double[] sum) {
    for (int i = 0; i < count; i++) {
      Vectors.axpy(coefficients[i], vectors.get(i), sum);
    }
  }
}
