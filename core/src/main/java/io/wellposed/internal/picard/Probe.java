package io.wellposed.internal.picard;

import io.wellposed.internal.Counted;
import io.wellposed.internal.Lazy;
import io.wellposed.internal.Scope;
import io.wellposed.internal.Structured;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.GolubKahan;
import io.wellposed.internal.linalg.LsqrRecurrence;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.Matrix;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Counts an operator's singular values, by LSQR on fixed random signs: their energy near a value is
 * the number of singular values there. It does not depend on the data, so it is kept, extended on
 * demand, and shared between threads and, for an operator that cannot change, between solvers.
 */
public final class Probe {
  private static final Map<LinearOperator, Store> SHARED =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final LinearOperator operator;
  final Counted counted;
  private final Store store;

  public Probe(LinearOperator operator, Counted counted) {
    this.operator = operator;
    this.counted = counted;
    boolean isImmutable =
        operator instanceof Matrix
            || (operator instanceof Structured<?> it && it.factors().isEmpty());
    store =
        isImmutable && counted.isAll()
            ? SHARED.computeIfAbsent(operator, key -> new Store())
            : new Store();
  }

  /** The number of data that count. */
  int rows() {
    return counted.count();
  }

  int allRows() {
    return operator.rows();
  }

  /** The counts that so many steps give. */
  Counts after(int steps) {
    Counts[] known = store.counts;
    return steps < known.length && known[steps] != null ? known[steps] : extend(steps);
  }

  private Counts extend(int steps) {
    Lazy.acquire(store.lock);
    store.operator = operator;
    try {
      return store.count(steps, counted);
    } finally {
      store.operator = null;
      store.lock.unlock();
    }
  }

  /** Falling values with their weights. Each weight is spread out halfway to its neighbours. */
  static final class Counts {
    private final double[] values;
    private final double[] weights;

    private Counts(double[] values, double[] weights) {
      this.values = values;
      this.weights = weights;
    }

    double above(double edge) {
      double sum = 0;
      double high = values.length > 0 ? values[0] : 0;
      for (int i = 0; i < values.length && high > edge; i++) {
        double low = (values[i] + (i + 1 < values.length ? values[i + 1] : 0)) / 2;
        sum += low >= edge ? weights[i] : weights[i] * (high - edge) / (high - low);
        high = low;
      }
      return sum;
    }
  }

  /** It holds the operator only while it works, so that it can die with that. */
  private static final class Store {
    final ReentrantLock lock = new ReentrantLock();
    volatile Counts[] counts = {};
    @Nullable LinearOperator operator;
    private final Ritz ritz = new Ritz();
    private @Nullable LsqrRecurrence run;
    private double firstSlope;

    Counts count(int steps, Counted counted) {
      LsqrRecurrence it = run != null ? run : start(counted);
      while (ritz.steps < steps && it.phiBar * it.slope() > 1e-12 * firstSlope) {
        it.step();
        if (!Double.isFinite(it.phiBar + it.slope())) {
          run = null;
          throw new ArithmeticException(
              "the operator returned NaN or infinity at step "
                  + ritz.steps
                  + " of the rule's probe");
        }
        ritz.add(it.rho, it.theta, it.phi);
        Scope.check(Scope.Work.KEPT);
      }
      int count = Math.min(steps, ritz.steps);
      double[][] rows = ritz.decompose(count, new int[] {count});
      double[] weights = new double[ritz.size];
      Arrays.setAll(weights, i -> rows[i][0] * rows[i][0]);
      Counts[] more = Arrays.copyOf(counts, Math.max(counts.length, steps + 1));
      more[steps] = new Counts(Arrays.copyOf(ritz.values, ritz.size), weights);
      counts = more;
      return more[steps];
    }

    private LsqrRecurrence start(Counted counted) {
      LinearOperator a = Objects.requireNonNull(operator);
      double[] signs = new double[counted.count()];
      long state = 1;
      for (int i = 0; i < signs.length; i++) {
        state = 48271 * state % Integer.MAX_VALUE;
        signs[i] = state < 1 << 30 ? 1 : -1;
      }
      double[] z = counted.spread(signs);
      double norm = Vectors.normalize(z);
      GolubKahan.Sweep sweep =
          (x, beta, y, image, work) ->
              Objects.requireNonNull(operator).applyThenAdjoint(x, beta, y, image, work);
      LsqrRecurrence it = new LsqrRecurrence(GolubKahan.resumable(a.rows(), a.columns(), sweep));
      it.start(z, a.applyAdjoint(z), norm);
      firstSlope = norm * it.slope();
      ritz.steps = 0;
      run = it;
      return it;
    }
  }
}
