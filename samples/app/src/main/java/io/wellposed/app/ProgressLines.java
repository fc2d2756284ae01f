package io.wellposed.app;

import static io.wellposed.internal.Text.brief;

import io.wellposed.Iterate;
import io.wellposed.Quantity;
import java.io.PrintWriter;
import java.util.function.Consumer;

/** Prints a line whenever the step count has doubled, or two seconds have passed. */
final class ProgressLines implements Consumer<Iterate> {
  private static final long PAUSE_NANOS = 2_000_000_000L;

  private final PrintWriter out;
  private long lastNanos;

  ProgressLines(PrintWriter out) {
    this.out = out;
  }

  @Override
  public void accept(Iterate iterate) {
    if (Integer.bitCount(iterate.index()) <= 1
        || iterate.elapsedNanos() - lastNanos > PAUSE_NANOS) {
      lastNanos = iterate.elapsedNanos();
      boolean hasAlpha = iterate.index() > 0 && iterate.has(Quantity.ALPHA);
      out.println(
          "step "
              + iterate.index()
              + ": residual norm "
              + brief(iterate.residualNorm())
              + (hasAlpha ? ", alpha " + brief(iterate.get(Quantity.ALPHA)) : ""));
    }
  }
}
