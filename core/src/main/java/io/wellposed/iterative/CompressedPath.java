package io.wellposed.iterative;

import io.wellposed.Iteration;
import io.wellposed.Model;
import io.wellposed.Noise;
import io.wellposed.Quantity;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.Traits;
import io.wellposed.internal.Lazy;
import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.model.AlphaGrid;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.internal.model.ScoutedPath;
import io.wellposed.operator.Compression;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.SparseMatrix;
import io.wellposed.operator.Wavelet;
import io.wellposed.stop.Stop;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A Tikhonov path on which a dense operator is replaced by a sparse {@link Compression}, refined as
 * alpha falls. Each step is a whole solve by LSQR in wavelet coordinates, and halves alpha. The
 * sparse matrices are kept for later data, up to an eighth full.
 *
 * <p>P. Maass and A. Rieder, "Wavelet-accelerated Tikhonov-Phillips regularization with
 * applications", NLD Preprints 30, Universitaet Potsdam (1996).
 */
public final class CompressedPath implements Solver {
  /** The bound h on the error of this step's operator. */
  public static final Quantity OPERATOR_ERROR = Quantity.named("operator error");

  /** The residual norm with this step's operator. The iterate's own is that with A. */
  public static final Quantity COMPRESSED_RESIDUAL = Quantity.named("compressed residual");

  /** The entries of this step's operator. */
  public static final Quantity ENTRIES = Quantity.named("entries");

  private static final double RATIO = 0.5;

  private final LeastSquares problem;
  private final Wavelet wavelet;
  private final Lazy<Compression> compression;
  private final Map<Double, SparseMatrix> cuts;
  private final DoubleUnaryOperator accuracy;
  private final @Nullable AlphaGrid range;

  private CompressedPath(
      LeastSquares problem,
      Wavelet wavelet,
      Lazy<Compression> compression,
      Map<Double, SparseMatrix> cuts,
      DoubleUnaryOperator accuracy,
      @Nullable AlphaGrid range) {
    this.problem = problem;
    this.wavelet = wavelet;
    this.compression = compression;
    this.cuts = cuts;
    this.accuracy = accuracy;
    this.range = range;
  }

  /** The path for an operator whose kernel is smooth along its rows and columns. */
  public static CompressedPath of(LinearOperator operator, Wavelet wavelet) {
    LeastSquares problem = new LeastSquares(operator);
    Objects.requireNonNull(wavelet, "wavelet");
    return new CompressedPath(
        problem,
        wavelet,
        new Lazy<>(() -> Compression.of(operator, wavelet)),
        new ConcurrentHashMap<>(),
        alpha -> 0.1 * alpha / problem.operatorNorm(),
        null);
  }

  /**
   * Sets h as a function of alpha. The default, {@code alpha / (10 |A|)}, changes the residual far
   * less than alpha itself does, so that all rules apply. The paper takes {@code 0.1 sqrt(noise
   * alpha)} or the noise norm, for a norm of A up to 1, with the rule of {@link #discrepancy}.
   */
  public CompressedPath accuracy(DoubleUnaryOperator errorForAlpha) {
    return new CompressedPath(
        problem, wavelet, compression, cuts, Objects.requireNonNull(errorForAlpha), range);
  }

  /** Limits the path. A pick at either end has the reason {@link StopReason#ON_BOUNDARY}. */
  public CompressedPath range(double largestAlpha, double smallestAlpha) {
    return new CompressedPath(
        problem,
        wavelet,
        compression,
        cuts,
        accuracy,
        AlphaGrid.ofRatio(largestAlpha, smallestAlpha, RATIO));
  }

  /**
   * The first iterate whose compressed residual is at most {@code tau noise + sigma h}. The proof
   * needs tau above 4 and sigma above 4.5 times the norm of x, which smooths too much.
   */
  public static StoppingRule discrepancy(Noise noise, double tau, double sigma) {
    Objects.requireNonNull(noise, "noise");
    Require.positive("tau", tau);
    Require.nonNegative("sigma", sigma);
    StoppingRule within =
        Stop.when(
            it ->
                it.get(COMPRESSED_RESIDUAL)
                    <= tau * it.noiseNorm(noise) + sigma * it.get(OPERATOR_ERROR));
    // The plain principle on a lower level speaks only if this one is out of reach.
    return within.or(Stop.discrepancy(noise, tau / 2));
  }

  @Override
  public Traits traits() {
    return Traits.of(
        "compressed-path",
        Traits.Steps.PATH,
        Quantity.GAIN,
        Quantity.ALPHA,
        Quantity.INNER_STEPS,
        OPERATOR_ERROR,
        COMPRESSED_RESIDUAL,
        ENTRIES);
  }

  @Override
  public Model model() {
    return problem;
  }

  @Override
  public StoppingRule defaultRule() {
    return Stop.automatic();
  }

  @Override
  public Iteration newIteration() {
    return new State(new double[problem.unknowns()]);
  }

  private final class State extends ScoutedPath {

    private final LinearOperator left = wavelet.transform(problem.dataSize());
    private final LinearOperator right = wavelet.transform(problem.unknowns());
    private final double[] residual = new double[problem.dataSize()];
    private final double[] x;
    private double[] data = {};

    State(double[] x) {
      super(CompressedPath.this, problem, x, true);
      this.x = x;
    }

    @Override
    protected AlphaGrid enter(double[] b) {
      double top =
          problem.operatorNorm() > 0 ? Math.pow(Require.squarable(problem.operatorNorm()), 2) : 1;
      data = left.apply(b);
      Arrays.fill(x, 0);
      publish(0, dataNorm(), 0, 0);
      if (Vectors.norm(problem.operator().applyAdjoint(b)) == 0) {
        end(StopReason.CONVERGED);
      }
      return range != null ? range : new AlphaGrid(top, 1e-14 * top, -1 / Math.log10(RATIO), false);
    }

    @Override
    protected void solve(double alpha) {
      double error = Require.nonNegative("the operator's error", accuracy.applyAsDouble(alpha));
      double threshold = compression.get().thresholdFor(error);
      SparseMatrix cut =
          Objects.requireNonNullElseGet(
              cuts.get(threshold), () -> compression.get().coefficients(threshold));
      if (cut.entryCount() < 0.125 * cut.rows() * cut.columns()) {
        cuts.putIfAbsent(threshold, cut);
      }
      Solution solution =
          Lsqr.of(cut)
              .alpha(alpha)
              .start(right.apply(x))
              .solve(data, InnerSolve.rule(alpha, this::isCutShort));
      right.applyAdjoint(solution.x(), x);
      publish(error, solution.residualNorm(), cut.entryCount(), solution.steps());
      if (solution.reason() == StopReason.LIMIT) {
        end(StopReason.LIMIT);
      }
    }

    @Override
    protected double gain(double reciprocal) {
      return reciprocal;
    }

    private void publish(double error, double compressedResidual, int entries, int steps) {
      copyResidual(residual);
      reportResidualNorm(Vectors.norm(residual));
      report(OPERATOR_ERROR, error);
      report(COMPRESSED_RESIDUAL, compressedResidual);
      report(ENTRIES, entries);
      report(Quantity.INNER_STEPS, steps);
    }
  }
}
