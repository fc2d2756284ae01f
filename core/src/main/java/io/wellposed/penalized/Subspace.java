package io.wellposed.penalized;

import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.Cholesky;
import io.wellposed.internal.linalg.OrthonormalSet;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.Matrix;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Where a reweighting solves {@code (H + L' diag(weights) L) x = c}. */
interface Subspace {
  int LARGEST = 200;

  /** The solution, or nothing if the matrix is singular to rounding error. */
  Optional<double[]> solve(double[] weights);

  /** All of the space. */
  final class Full implements Subspace {
    private final double[][] h;
    private final double[] pull;
    private final List<List<Map.Entry<Integer, Double>>> rows = new ArrayList<>();

    Full(double[][] h, double[] pull, LinearOperator penalty) {
      this.h = h;
      this.pull = pull;
      IntStream.range(0, penalty.rows()).forEach(i -> rows.add(new ArrayList<>()));
      (penalty instanceof Matrix matrix ? matrix : DenseMatrix.copyOf(penalty))
          .forEachEntry(
              (i, j, value) -> {
                if (value != 0) {
                  rows.get(i).add(Map.entry(j, value));
                }
              });
    }

    @Override
    public Optional<double[]> solve(double[] weights) {
      double[][] sum = Stream.of(h).map(double[]::clone).toArray(double[][]::new);
      for (int i = 0; i < weights.length; i++) {
        for (Map.Entry<Integer, Double> one : rows.get(i)) {
          for (Map.Entry<Integer, Double> other : rows.get(i)) {
            sum[one.getKey()][other.getKey()] += weights[i] * one.getValue() * other.getValue();
          }
        }
      }
      return Cholesky.of(sum).map(r -> r.solveBoth(pull));
    }
  }

  /**
   * The span of orthonormal vectors Z, which may grow by the equation's residual after each solve.
   */
  final class Projected implements Subspace {
    private final DataTerm data;
    private final LinearOperator penalty;
    private final int capacity;
    private final double[] pull;
    private final OrthonormalSet basis;
    private final List<double[]> differences = new ArrayList<>();

    /** The lower triangle of Z'H Z. */
    private final List<double[]> projected = new ArrayList<>();

    /** With a capacity of 0 it does not grow. Once full, it starts again from the solution. */
    Projected(DataTerm data, LinearOperator penalty, int capacity) {
      this.data = data;
      this.penalty = penalty;
      this.capacity = capacity;
      pull = data.pull();
      basis = new OrthonormalSet(pull.length);
    }

    /** Adds what is new of a direction, unless that is less than a given length. */
    void add(double[] direction, double least) {
      basis.orthogonalize(direction);
      if (Vectors.normalize(direction) > least) {
        basis.add(1, direction);
        differences.add(penalty.apply(direction));
        projected.add(coordinates(data.timesH(direction)));
      }
    }

    private double[] coordinates(double[] x) {
      return IntStream.range(0, basis.size())
          .mapToDouble(k -> Vectors.dot(basis.get(k), x))
          .toArray();
    }

    @Override
    public Optional<double[]> solve(double[] weights) {
      double[][] sum = new double[basis.size()][basis.size()];
      double[] weighted = new double[weights.length];
      for (int i = 0; i < sum.length; i++) {
        Vectors.multiply(weights, differences.get(i), weighted);
        for (int j = 0; j <= i; j++) {
          sum[i][j] = projected.get(i)[j] + Vectors.dot(weighted, differences.get(j));
          sum[j][i] = sum[i][j];
        }
      }
      return Cholesky.of(sum).map(r -> expand(r.solveBoth(coordinates(pull)), weights));
    }

    private double[] expand(double[] coordinates, double[] weights) {
      double[] x = new double[pull.length];
      basis.addCombination(coordinates, coordinates.length, x);
      if (capacity > 0 && basis.size() < x.length) {
        if (basis.size() >= capacity) {
          basis.clear();
          differences.clear();
          projected.clear();
          add(x.clone(), 0);
        }
        double[] weighted = penalty.apply(x);
        Vectors.multiply(weights, weighted, weighted);
        double[] residual = penalty.applyAdjoint(weighted);
        Vectors.axpy(1, data.timesH(x), residual);
        Vectors.axpy(-1, pull, residual);
        add(residual, 1e-14 * Vectors.norm(pull));
      }
      return x;
    }
  }
}
