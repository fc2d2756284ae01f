package io.wellposed;

import io.wellposed.internal.kernel.Vectors;
import io.wellposed.operator.LinearOperator;
import org.jspecify.annotations.Nullable;

/**
 * What all iterates of one run share. An iteration owns one and overwrites it at each restart;
 * snapshots point to a frozen copy, which is made only when the first of them is taken.
 */
final class RunContext {
  /** A source's answer, what ended its run, and whether that was the choice of its rule. */
  record End(Solution solution, StopReason cause, boolean byRule) {}

  final Solver solver;
  final Model model;
  final Traits traits;
  final Quantity[] quantities;
  final double[] data;
  final double[] weighted;
  final double[] offset;
  final double whiteNoiseFactor;
  final Carry carry = new Carry();
  double dataNorm;
  double signalNorm;

  /** How the source of the iterates concluded. Set on a frozen context, at most once. */
  volatile @Nullable End end;

  /** The latest conclusion, by the source or by a rule further down the stream. */
  volatile @Nullable Solution outcome;

  /** The iteration that answers {@link Progress#at}: the run's own, or a frozen copy's spare. */
  private @Nullable Iteration prober;

  private @Nullable RunContext frozen;

  RunContext(Solver solver, Iteration owner) {
    prober = owner;
    this.solver = solver;
    model = solver.model();
    traits = solver.traits();
    whiteNoiseFactor = model.whiteNoiseFactor().orElse(Double.NaN);
    quantities = traits.quantities().toArray(new Quantity[0]);
    data = new double[model.dataSize()];
    weighted = new double[data.length];
    LinearOperator basis = model.basis();
    offset = new double[basis == null ? 0 : basis.rows()];
  }

  private RunContext(RunContext live) {
    solver = live.solver;
    model = live.model;
    traits = live.traits;
    whiteNoiseFactor = live.whiteNoiseFactor;
    quantities = live.quantities;
    data = live.data.clone();
    weighted = live.weighted.clone();
    offset = live.offset.clone();
    carry.assign(live.carry);
    dataNorm = live.dataNorm;
    signalNorm = live.signalNorm;
    frozen = this;
  }

  void load(double[] b) {
    System.arraycopy(b, 0, data, 0, data.length);
    System.arraycopy(b, 0, weighted, 0, data.length);
    model.weigh(weighted);
    dataNorm = model.norm(weighted);
    signalNorm = dataNorm;
    double[] baseline = model.baseline();
    if (baseline != null) {
      double[] signal = baseline.clone();
      Vectors.axpby(1, weighted, -1, signal);
      signalNorm = model.norm(signal);
    }
    frozen = null;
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
