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
              ImpedanceTomography::report),
          new Example(
              "fredholm",
              "Find a buried layer's density from its pull, given as a kernel and scattered samples.",
              Equations::fredholm),
          new Example(
              "symm", "Find the charge on an ellipse from its noisy potential.", Equations::symm),
          new Example(
              "potential-flow",
              "Find the pressure on a slender body of revolution in a stream.",
              PotentialFlow::report));
}
