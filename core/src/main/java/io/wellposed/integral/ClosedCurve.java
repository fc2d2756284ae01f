package io.wellposed.integral;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.Minima;
import io.wellposed.internal.Require;
import io.wellposed.internal.Text;
import io.wellposed.internal.kernel.Vectors;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A smooth closed curve in the plane, as a function of period 1. It must not stand still, and must
 * not touch or cross itself; a fault is refused with the parameter at which it lies. Immutable.
 */
public final class ClosedCurve {
  private static final int MOST_MODES = 257;
  private static final double STEP = 2e-4;

  private final DoubleUnaryOperator x;
  private final DoubleUnaryOperator y;
  private final DoubleUnaryOperator speed;
  private final Lazy<Integer> modes = new Lazy<>(this::resolve);
  private final Lazy<Double> capacity = new Lazy<>(this::measureCapacity);

  private ClosedCurve(
      DoubleUnaryOperator x,
      DoubleUnaryOperator y,
      DoubleUnaryOperator dx,
      DoubleUnaryOperator dy,
      int samples) {
    this.x = x;
    this.y = y;
    speed = t -> Math.hypot(dx.applyAsDouble(t), dy.applyAsDouble(t));

    check(samples > 0 ? Math.min(samples, 1024) : 240);
  }

  /** The curve with the given coordinates. */
  public static ClosedCurve of(DoubleUnaryOperator x, DoubleUnaryOperator y) {
    DoubleUnaryOperator across = Checked.of("the curve's x", x);
    DoubleUnaryOperator up = Checked.of("the curve's y", y);
    return new ClosedCurve(across, up, slope(across), slope(up), 0);
  }

  /** The trigonometric curve through m points, at t = 0, 1/m, ...; the first is not repeated. */
  public static ClosedCurve through(double[] x, double[] y) {
    return new ClosedCurve(
        series(x, x), series(y, x), slope(series(x, x)), slope(series(y, x)), x.length);
  }

  /** The same with measured derivatives by t. */
  public static ClosedCurve through(double[] x, double[] y, double[] dx, double[] dy) {
    return new ClosedCurve(series(x, x), series(y, x), series(dx, x), series(dy, x), x.length);
  }

  private static FourierSeries series(double[] values, double[] like) {
    Require.that(
        values.length == like.length && like.length >= 3,
        "a curve needs lists of one length, at least 3, but these have "
            + like.length
            + " and "
            + values.length
            + " entries");
    return FourierSeries.through(values);
  }

  /** Central differences of the sixth order, within one period. */
  private static DoubleUnaryOperator slope(DoubleUnaryOperator f) {
    DoubleUnaryOperator wrapped = t -> f.applyAsDouble(t - Math.floor(t));
    return t -> {
      IntToDoubleFunction difference =
          k -> wrapped.applyAsDouble(t + k * STEP) - wrapped.applyAsDouble(t - k * STEP);
      return (45 * difference.applyAsDouble(1)
              - 9 * difference.applyAsDouble(2)
              + difference.applyAsDouble(3))
          / (60 * STEP);
    };
  }

  private void check(int count) {
    double[] t = Waves.points(count);
    double[] xs = Arrays.stream(t).map(x).toArray();
    double[] ys = Arrays.stream(t).map(y).toArray();
    double size =
        IntStream.range(0, count)
            .mapToDouble(p -> Math.hypot(xs[p] - xs[0], ys[p] - ys[0]))
            .max()
            .orElseThrow();
    Require.that(
        distance(0, 1) <= 1e-9 * size,
        "the curve is not closed: t = 0 and t = 1 lie "
            + distance(0, 1)
            + " apart; its period must be 1");
    for (int p = 0; p < count; p++) {
      int next = (p + 1) % count;
      int last = (p + count - 1) % count;
      boolean turnsBack =
          (xs[next] - xs[p]) / size * (xs[p] - xs[last])
                  + (ys[next] - ys[p]) / size * (ys[p] - ys[last])
              < 0;
      double slowest =
          turnsBack && speed(t[p]) > 1e-7 * size
              ? Minima.between(this::speed, 1 + t[p] - 1.0 / count, 1 + t[p] + 1.0 / count) % 1
              : t[p];
      if (!(speed(slowest) > (turnsBack ? 1e-3 : 1e-7) * size)) {
        throw new IllegalArgumentException(
            "the curve stands still at t = "
                + Text.brief(slowest)
                + "; give it a parameter with a derivative that is never 0");
      }
      for (int q = 0; q < p; q++) {
        boolean crosses = straddles(xs, ys, p, q) && straddles(xs, ys, q, p);
        if (crosses || Vectors.hypot(xs[p] - xs[q], ys[p] - ys[q]) <= 1e-12 * size) {
          throw new IllegalArgumentException(
              "the curve meets itself near t = " + t[q] + " and t = " + t[p]);
        }
      }
    }
  }

  /** Whether the ends of side q lie on different sides of the line through side p. */
  private static boolean straddles(double[] xs, double[] ys, int p, int q) {
    int next = (p + 1) % xs.length;
    IntToDoubleFunction side =
        k ->
            Math.signum(
                (xs[next] - xs[p]) * (ys[k] - ys[p]) - (ys[next] - ys[p]) * (xs[k] - xs[p]));
    return side.applyAsDouble(q) * side.applyAsDouble((q + 1) % xs.length) < 0;
  }

  private double distance(double t, double s) {
    return Math.hypot(
        x.applyAsDouble(t) - x.applyAsDouble(s), y.applyAsDouble(t) - y.applyAsDouble(s));
  }

  /** The length of the derivative by t. */
  public double speed(double t) {
    return speed.applyAsDouble(t);
  }

  /**
   * The distance between two points over {@code |sin pi (t - s)|}, which is smooth where t = s too.
   */
  public double chordRatio(double t, double s) {
    double sine = Math.abs(Math.sin(Math.PI * (t - s)));
    return sine < 1e-8 ? speed(t) / Math.PI : distance(t, s) / sine;
  }

  /**
   * The logarithmic capacity, which is the radius for a circle. Symm's equation is singular if it
   * is 1.
   */
  public double capacity() {
    return capacity.get();
  }

  /**
   * The solution for constant data has the mean 1 / log(capacity). A smaller copy keeps that
   * finite.
   */
  private double measureCapacity() {
    int m = modes();
    double shrinking =
        Arrays.stream(Waves.points(m)).map(t -> 4 * distance(0, t)).max().orElseThrow();
    double[] kernel = logKernel(m);
    kernel[0] -= Math.log(shrinking);
    double[] constant = new double[2 * m];
    constant[-2 * Waves.lowest(m)] = 1;
    return shrinking
        * Math.exp(1 / new SymmSystem(m, kernel, m).solve(constant)[-2 * Waves.lowest(m)]);
  }

  void requireRegular() {
    Require.that(
        Math.abs(Math.log(capacity())) > 1e-3,
        "the curve has the logarithmic capacity "
            + Text.brief(capacity())
            + ", and at 1 the equation is singular; rescale the curve, say by a half");
  }

  /** The coefficients of the logarithm of the chord ratio, on a grid of m points. */
  double[] logKernel(int m) {
    double[] t = Waves.points(m);
    double[] xs = Arrays.stream(t).map(x).toArray();
    double[] ys = Arrays.stream(t).map(y).toArray();
    return Waves.ofKernel(
        m,
        (p, q) -> {
          double ratio =
              p == q
                  ? speed(t[p]) / Math.PI
                  : Vectors.hypot(xs[p] - xs[q], ys[p] - ys[q])
                      / Math.abs(Math.sin(Math.PI * (p - q) / m));
          if (!(ratio > 0)) {
            throw new IllegalArgumentException(
                "the curve stands still or meets itself at t = " + t[p] + " and t = " + t[q]);
          }
          return Math.log(ratio);
        });
  }

  /** The number of points that resolves the shape, or the most that are tried. */
  int modes() {
    return modes.get();
  }

  /** The share of the kernel that is near the limit of what so many points can hold. */
  double dropped(int m) {
    return Waves.shareBeyond(m, logKernel(m), m / 2, 1);
  }

  private int resolve() {
    int m = 17;
    while (m < MOST_MODES && dropped(m) > 1e-7) {
      m = 2 * m - 1;
    }
    return m;
  }
}
