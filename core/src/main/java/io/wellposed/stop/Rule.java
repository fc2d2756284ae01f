package io.wellposed.stop;

import io.wellposed.Quantity;
import io.wellposed.Solver;
import io.wellposed.StoppingRule;
import io.wellposed.Traits;
import io.wellposed.internal.Aim;

/** A rule with a name, and the checks that refuse it where it does not suit the solver. */
record Rule(String name, boolean isBounded, StoppingRule monitors, Aim aim)
    implements StoppingRule, Aim.Source {
  Rule(String name, boolean isBounded, StoppingRule monitors) {
    this(name, isBounded, monitors, Aim.NONE);
  }

  Rule aiming(Aim other) {
    return new Rule(name, isBounded, monitors, other);
  }

  /** A rule that chooses how much to regularise. */
  static Rule regularizing(String name, StoppingRule monitors) {
    return new Rule(
        name,
        false,
        solver -> {
          if (solver.traits().steps() == Traits.Steps.CONVERGE) {
            throw refusal(
                name,
                solver,
                "its early steps are unfinished, not regularised, as its parameter is fixed or it chooses that itself. Leave the parameter free, or give a noise level to the method, as by its discrepancy(noise)");
          }
          return monitors.newMonitor(solver);
        },
        Aim.EARLY);
  }

  static Rule onGain(String name, StoppingRule monitors) {
    return on(name, Quantity.GAIN, monitors);
  }

  /** A rule on the gain that needs no noise level, and that a warm start would mislead. */
  static Rule heuristic(String name, StoppingRule monitors) {
    return onGain(name, solver -> new Remembering(solver, monitors));
  }

  /** A regularising rule that needs a quantity. */
  static Rule on(String name, Quantity quantity, StoppingRule monitors) {
    return regularizing(name, onQuantity(name, quantity, monitors));
  }

  static Rule onQuantity(String name, Quantity quantity, StoppingRule monitors) {
    return new Rule(
        name,
        false,
        solver -> {
          if (!solver.traits().quantities().contains(quantity)) {
            throw refusal(name, solver, "it does not report the " + quantity);
          }
          return monitors.newMonitor(solver);
        });
  }

  private static IllegalArgumentException refusal(String name, Solver solver, String why) {
    return new IllegalArgumentException(
        name
            + " does not suit "
            + solver.traits().name()
            + ": "
            + why
            + ". Its default rule is "
            + solver.defaultRule());
  }

  @Override
  public Monitor newMonitor(Solver solver) {
    return monitors.newMonitor(solver);
  }

  @Override
  public String toString() {
    return name;
  }
}
