package io.wellposed.app;

import static io.wellposed.internal.Text.brief;

import io.wellposed.Solver;
import io.wellposed.iterative.Lsqr;
import io.wellposed.problems.Problems;
import io.wellposed.problems.TestProblem;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The main job on a generated problem. */
@Command(name = "demo", description = "Reconstruct a phantom from noisy X-ray projections.")
final class DemoCommand implements Callable<Integer> {
  private static final int SIZE = 96;
  private static final int ANGLES = 120;
  private static final double NOISE = 0.02;

  @Spec CommandSpec spec;

  @Mixin PictureFolder folder;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    Path picture = folder.file("demo");
    err.println(
        "Tomography of "
            + SIZE
            + " x "
            + SIZE
            + " pixels from "
            + ANGLES
            + " angles, with "
            + Math.round(100 * NOISE)
            + "% noise. The solver is not told the noise level.");
    TestProblem problem = Problems.tomography(SIZE, ANGLES);
    Solver solver = Lsqr.of(problem.operator());
    Outcome outcome =
        Outcome.of("lsqr", solver, problem.noisyData(NOISE), solver.defaultRule(), err);
    Pictures.write(picture, Plot.of(outcome, new Shape(SIZE, SIZE, 1), problem.solution()));
    out.println(outcome.text());
    out.println("picture: " + picture);
    out.println("relative error: " + brief(problem.relativeError(outcome.solution().x())));
    return outcome.solution().reason().isSuccess() ? Main.SOLVED : Main.RULE_NOT_MET;
  }
}
