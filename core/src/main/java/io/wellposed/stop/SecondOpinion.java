package io.wellposed.stop;

import io.wellposed.Candidate;
import io.wellposed.Progress;
import io.wellposed.Session;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.internal.Scope;
import org.jspecify.annotations.Nullable;

/** A solve of a run's data afresh, under another rule. It is given up if that run is cut off. */
final class SecondOpinion {
  private final Solver solver;
  private final StoppingRule rule;
  private final Candidate answer = new Candidate();
  private @Nullable Session session;
  private double[] data = {};
  private double noise = Double.NaN;

  SecondOpinion(Solver solver, StoppingRule rule) {
    this.solver = solver;
    this.rule = rule;
  }

  /** Returns the reason. It allocates only as a session does. */
  StopReason solve(Progress iterate) {
    Session own = session;
    if (own == null) {
      own = new Session(solver, rule.or(Stop.when(SecondOpinion::poll)));
      session = own;
      data = new double[iterate.dataSize()];
    }
    answer.clear();
    iterate.copyData(data);
    StopReason reason = own.solve(data);
    answer.keep(own.answer());
    noise = own.noiseEstimate();
    return reason;
  }

  private static boolean poll(Progress unused) {
    Scope.check(Scope.Work.KEPT);
    return false;
  }

  Progress answer() {
    return answer;
  }

  /** The estimated noise norm, or NaN. */
  double noise() {
    return noise;
  }
}
