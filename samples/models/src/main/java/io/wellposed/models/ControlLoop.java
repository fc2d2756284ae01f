package io.wellposed.models;

import io.wellposed.Solver;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.reactive.Tracker;
import io.wellposed.spectral.Tikhonov;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import reactor.core.publisher.Flux;

/**
 * A heater holds a body at a set point while an unseen heat flux disturbs it. The only sensor lags
 * and is noisy. Each second, the part of the recent readings that the heater does not explain is
 * deconvolved into the flux, and the controller cancels that flux.
 */
final class ControlLoop {
  static final int SECONDS = 900;
  static final double SET_POINT = 40;

  /** The body has reached its set point by then, so errors count from here. */
  static final int SETTLED = 100;

  private static final double SENSOR_NOISE = 0.05;

  /** The flux's typical change in a second. With the noise, it gives the weight of the penalty. */
  private static final double FLUX_CHANGE = 0.15;

  private static final int READINGS = 60;

  /** The unknowns reach further back than the readings, to account for the state before those. */
  private static final int UNKNOWNS = 150;

  private static final double FEEDBACK = 2;

  /** Temperatures are in kelvins above the room, powers in watts, and a step is a second. */
  private static final class Body {
    static final double CAPACITY = 15;
    static final double LOSS = 1;
    static final double SENSOR_LAG = 6;

    double temperature;
    double sensor;

    void heat(double power) {
      temperature += (power - LOSS * temperature) / CAPACITY;
      sensor += (temperature - sensor) / SENSOR_LAG;
    }
  }

  final double[] flux = new double[SECONDS];
  final double[] estimated = new double[SECONDS];
  final double[] temperature = new double[SECONDS];

  private final Body body = new Body();
  private final Body heaterAlone = new Body();
  private final double[] unexplained = new double[READINGS];
  private final double[] bodyResponse = new double[UNKNOWNS];
  private final double[] sensorResponse = new double[UNKNOWNS];
  private final Random noise = new Random(1);
  private double power;
  private double reading;

  private ControlLoop() {
    Body probe = new Body();
    for (int age = 0; age < UNKNOWNS; age++) {
      probe.heat(age == 0 ? 1 : 0);
      bodyResponse[age] = probe.temperature;
      sensorResponse[age] = probe.sensor;
    }
    // A draught, then a door left open, then slowly growing sunshine.
    Arrays.setAll(
        flux, t -> t < 200 ? -5 : t < 500 ? -20 : -5 + 15 * Math.sin((t - 500) * Math.PI / 800));
  }

  /** The tracker solves each frame before it asks for the next, which closes the loop. */
  static ControlLoop withEstimator() {
    ControlLoop loop = new ControlLoop();
    Tracker.of(loop.solver())
        .track(Flux.range(0, SECONDS).map(loop::tick))
        .index()
        .doOnNext(frame -> loop.control(frame.getT1().intValue(), frame.getT2().x()))
        .blockLast();
    return loop;
  }

  /** The same feedback on the raw reading, for comparison. */
  static ControlLoop withFeedbackOnly() {
    ControlLoop loop = new ControlLoop();
    for (int t = 0; t < SECONDS; t++) {
      loop.tick(t);
      loop.power = demand(loop.reading, 0);
    }
    return loop;
  }

  /** Readings and fluxes are listed from the newest back, so the matrix is upper Toeplitz. */
  private Solver solver() {
    double[] firstColumn = new double[READINGS];
    firstColumn[0] = sensorResponse[0];
    LinearOperator sensing = LinearOperators.toeplitz(firstColumn, sensorResponse);
    return Tikhonov.of(sensing)
        .penalty(LinearOperators.difference(UNKNOWNS, 1))
        .alpha(Math.pow(SENSOR_NOISE / FLUX_CHANGE, 2));
  }

  private double[] tick(int t) {
    body.heat(power + flux[t]);
    heaterAlone.heat(power);
    temperature[t] = body.temperature;
    reading = body.sensor + SENSOR_NOISE * noise.nextGaussian();
    System.arraycopy(unexplained, 0, unexplained, 1, READINGS - 1);
    unexplained[0] = reading - heaterAlone.sensor;
    return unexplained;
  }

  private void control(int t, double[] recentFlux) {
    double fromFlux =
        IntStream.range(0, UNKNOWNS).mapToDouble(age -> bodyResponse[age] * recentFlux[age]).sum();
    estimated[t] = recentFlux[0];
    power = demand(heaterAlone.temperature + fromFlux, estimated[t]);
  }

  private static double demand(double temperature, double flux) {
    return Math.max(0, Body.LOSS * SET_POINT - flux + FEEDBACK * (SET_POINT - temperature));
  }

  /** The root mean square of the temperature's distance from the set point. */
  double deviation() {
    return rms(Arrays.stream(temperature).map(value -> value - SET_POINT).toArray());
  }

  double fluxError() {
    return rms(IntStream.range(0, SECONDS).mapToDouble(t -> estimated[t] - flux[t]).toArray())
        / rms(flux);
  }

  private static double rms(double[] values) {
    return Math.sqrt(
        Arrays.stream(values, SETTLED, SECONDS)
            .map(value -> value * value)
            .average()
            .orElseThrow());
  }

  static Report report() {
    ControlLoop loop = withEstimator();
    ControlLoop plain = withFeedbackOnly();
    double[] time = IntStream.range(SETTLED, SECONDS).asDoubleStream().toArray();
    Report report =
        new Report(loop.fluxError())
            .say(
                String.format(
                    Locale.ROOT,
                    "The temperature stays within %.2f K of its set point (rms); with feedback alone, %.2f K.",
                    loop.deviation(),
                    plain.deviation()));
    report
        .chart("heat flux (W)", "seconds", time)
        .with("estimated", settled(loop.estimated))
        .with("true", settled(loop.flux));
    report
        .chart("temperature (K above the room)", "seconds", time)
        .with("with the estimate", settled(loop.temperature))
        .with("feedback alone", settled(plain.temperature));
    return report;
  }

  private static double[] settled(double[] values) {
    return Arrays.copyOfRange(values, SETTLED, SECONDS);
  }
}
