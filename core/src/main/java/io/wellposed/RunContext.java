package io.wellposed;

import io.wellposed.internal.Counted;
import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.operator.LinearOperator;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What all iterates of one run share. An iteration owns one and overwrites it at each restart;
 * snapshots point to a frozen copy, which is made only when the first of them is taken.
 */
final class RunContext {
  /** A source's answer, what ended its run, and what the method had to say. */
  record End(Solution solution, StopReason cause, Precedence rank, String remark) {}

  final Solver solver;
  final Model model;
  final Traits traits;
  final Quantity[] quantities;
  final double[] data;
  final Counted counted;

  /** The weighted data that count. */
  final double[] weighted;

  final @Nullable LinearOperator basis;
  final double[] offset;
  final double whiteNoiseFactor;
  final Carry carry = new Carry();
  double dataNorm;
  double signalNorm;

  /** How the source of the iterates concluded. Set on a frozen context, at most once. */
  volatile @Nullable End end;

  /** The latest conclusion by a rule further down a stream. */
  volatile @Nullable Solution selected;

  /** The iteration that answers {@link Progress#at}: the run's own, or a spare. */
  private @Nullable Iteration prober;

  private final @Nullable Iteration ownProber;
  private final double[] scratch;
  private @Nullable RunContext frozen;

  RunContext(Solver solver, Iteration owner, boolean usesBasis) {
    this.solver = solver;
    model = solver.model();
    traits = solver.traits();
    whiteNoiseFactor = model.whiteNoiseFactor().orElse(Double.NaN);
    quantities = traits.quantities().toArray(new Quantity[0]);
    data = new double[model.dataSize()];
    counted = Counted.of(data.length, model::weigh);
    weighted = new double[counted.count()];
    scratch = counted.isAll() ? weighted : new double[data.length];
    // An inner iteration has a state of its own, which a look at another alpha would disturb.
    ownProber = traits.quantities().contains(Quantity.INNER_STEPS) ? null : owner;
    basis = usesBasis ? model.basis() : null;
    offset = new double[basis == null ? 0 : basis.rows()];
  }

  private RunContext(RunContext live) {
    solver = live.solver;
    model = live.model;
    traits = live.traits;
    whiteNoiseFactor = live.whiteNoiseFactor;
    quantities = live.quantities;
    data = live.data.clone();
    counted = live.counted;
    weighted = Arrays.equals(live.weighted, data) ? data : live.weighted.clone();
    scratch = weighted;
    ownProber = null;
    basis = live.basis;
    offset = live.offset.clone();
    carry.assign(live.carry);
    dataNorm = live.dataNorm;
    signalNorm = live.signalNorm;
    frozen = this;
  }

  void load(double[] b) {
    frozen = null;
    prober = ownProber;
    System.arraycopy(Require.length("b", b, data.length, "rows"), 0, data, 0, data.length);
    for (int i = 0; i < data.length; i++) {
      if (!Double.isFinite(data[i])) {
        data[i] = counted.contains(i) ? Require.finite("b[" + i + "]", data[i]) : 0;
      }
    }
    Vectors.copy(data, scratch);
    model.weigh(scratch);
    dataNorm = Require.finite("the norm of b", model.norm(scratch));
    counted.gather(scratch, weighted);
    signalNorm = dataNorm;
    double[] baseline = model.baseline();
    if (baseline != null) {
      double[] signal = baseline.clone();
      Vectors.axpby(1, scratch, -1, signal);
      signalNorm = model.norm(signal);
    }
  }

  RunContext frozen() {
    if (frozen == null) {
      frozen = new RunContext(this);
    }
    return frozen;
  }

  Iteration newIteration(double[] b) {
    Iteration iteration = solver.newIteration();
    iteration.context().carry.assign(carry);
    iteration.restart(b);
    return iteration;
  }

  synchronized Iterate at(Progress near, double alpha) {
    if (prober == null) {
      prober = newIteration(data);
    }
    return prober.probe(near, alpha);
  }

  /** The place of a quantity among an iterate's values, or -1. */
  int slot(Quantity quantity) {
    for (int i = 0; i < quantities.length; i++) {
      if (quantities[i] == quantity) {
        return i;
      }
    }
    return -1;
  }

  int requireSlot(Quantity quantity) {
    int slot = slot(quantity);
    if (slot < 0) {
      throw new IllegalArgumentException(
          traits.name() + " does not report the " + quantity + "; it has " + traits.quantities());
    }
    return slot;
  }
}
