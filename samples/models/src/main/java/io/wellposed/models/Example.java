package io.wellposed.models;

import java.util.List;
import java.util.function.Supplier;

/** A worked application that the command line can run. */
public record Example(String name, String description, Supplier<Report> body) {
  public static final List<Example> ALL =
      List.of(
          new Example(
              "control-loop",
              "Hold a temperature by estimating an unseen heat flux from a lagging, noisy sensor.",
              ControlLoop::report),
          new Example(
              "outliers",
              "Deblur a signal with wild outliers, by an L1 data norm and total variation.",
              Outliers::report),
          new Example(
              "coefficient",
              "Find the coefficient of a differential equation from its solution, by REGINN.",
              Coefficient::report),
          new Example(
              "impedance-tomography",
              "Image a body's conductivity from the voltages at 16 electrodes.",
              ImpedanceTomography::report));
}
