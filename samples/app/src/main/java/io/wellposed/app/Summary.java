package io.wellposed.app;

import io.wellposed.Iterate;
import io.wellposed.Quantity;
import io.wellposed.Solution;
import io.wellposed.StopReason;
import io.wellposed.operator.Tuning;
import java.util.List;
import java.util.Locale;

/** The figures of a solve in JSON, where NaN stands for null. */
record Summary(
    StopReason reason,
    int index,
    int steps,
    double residualNorm,
    double solutionNorm,
    double alpha,
    double noise) {
  static Summary of(Solution solution) {
    Iterate pick = solution.iterate();
    return new Summary(
        solution.reason(),
        pick.index(),
        solution.steps(),
        solution.residualNorm(),
        pick.solutionNorm(),
        pick.has(Quantity.ALPHA) ? pick.get(Quantity.ALPHA) : Double.NaN,
        solution.noiseEstimate().orElse(Double.NaN));
  }

  /** The largest counts, the norms over all entries, and the alpha if all share it. */
  static Summary ofAll(List<Summary> each) {
    return each.stream()
        .reduce(
            (a, b) ->
                new Summary(
                    a.reason.isSuccess() && !b.reason.isSuccess() ? b.reason : a.reason,
                    Math.max(a.index, b.index),
                    Math.max(a.steps, b.steps),
                    Math.hypot(a.residualNorm, b.residualNorm),
                    Math.hypot(a.solutionNorm, b.solutionNorm),
                    a.alpha == b.alpha ? a.alpha : Double.NaN,
                    Math.hypot(a.noise, b.noise)))
        .orElseThrow();
  }

  /**
   * An object without its closing brace. The strings are the library's own labels, which need no
   * escaping.
   */
  String json(String method, double seconds) {
    return String.format(
        Locale.ROOT,
        "{\"method\":\"%s\",\"reason\":\"%s\",\"index\":%d,\"steps\":%d,\"residualNorm\":%s,\"solutionNorm\":%s,"
            + "\"alpha\":%s,\"seconds\":%s,\"kernels\":\"%s\",\"noiseEstimate\":%s",
        method,
        reason.label(),
        index,
        steps,
        number(residualNorm),
        number(solutionNorm),
        number(alpha),
        number(seconds),
        Tuning.kernels(),
        number(noise));
  }

  private static String number(double value) {
    return Double.isFinite(value) ? Double.toString(value) : "null";
  }
}
