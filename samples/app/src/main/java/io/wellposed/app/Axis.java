package io.wellposed.app;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** A range of values with round ticks. On a log scale, it is a range of exponents. */
final class Axis {
  enum Scale {
    LINEAR,
    LOG
  }

  /** A label, and its place as a share of the axis. */
  record Tick(String label, double share) {}

  private final Scale scale;
  private final BigDecimal step;
  private final long first;
  private final long last;

  Axis(Scale scale, DoubleStream values) {
    this.scale = scale;
    DoubleSummaryStatistics range =
        values.map(this::transform).filter(Double::isFinite).summaryStatistics();
    double low = range.getCount() == 0 ? 0 : range.getMin();
    double high = range.getCount() == 0 ? 0 : range.getMax();
    double span = Math.max(high - low, 1e-6 * Math.abs(high));
    double rough = Math.max(span > 0 ? span / 7 : 1, scale == Scale.LOG ? 1 : 1e-300);
    int exponent = (int) Math.floor(Math.log10(rough));
    double leading = rough / Math.pow(10, exponent);
    step =
        BigDecimal.valueOf(leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10, -exponent);
    first = (long) Math.floor(low / step.doubleValue());
    last = Math.max(first + 1, (long) Math.ceil(high / step.doubleValue()));
  }

  /** The place of a value, from 0 to 1; not finite if the scale cannot show it. */
  double share(double value) {
    return (transform(value) / step.doubleValue() - (double) first) / (double) (last - first);
  }

  List<Tick> ticks() {
    List<Tick> ticks = new ArrayList<>();
    for (long i = first; i <= last; i++) {
      BigDecimal value = step.multiply(BigDecimal.valueOf(i));
      BigDecimal shown = scale == Scale.LOG ? BigDecimal.valueOf(1, -value.intValue()) : value;
      String plain = shown.stripTrailingZeros().toPlainString();
      ticks.add(
          new Tick(
              plain.length() <= 7
                  ? plain
                  : Double.toString(shown.doubleValue()).replace(".0E", "e"),
              (double) (i - first) / (double) (last - first)));
    }
    return ticks;
  }

  private double transform(double value) {
    return scale == Scale.LOG ? Math.log10(value) : value;
  }
}
