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
              ControlLoop::report));
}
