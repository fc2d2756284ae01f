package io.wellposed.app;

import io.wellposed.Solver;
import io.wellposed.StoppingRule;
import io.wellposed.app.files.Source;
import io.wellposed.app.files.Wanted;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.SparseMatrix;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Solves a problem from the user's files. */
@Command(name = "solve", description = "Solve b = A x for an operator and data in files.")
final class SolveCommand extends SolvingCommand {
  @Parameters(
      index = "0",
      paramLabel = "A",
      description =
          "The matrix: .mtx, .npy, .mat, an image, or a text table. FILE:NAME chooses a variable.")
  Source operatorFile;

  @Parameters(
      index = "1",
      paramLabel = "B",
      description = "The data, as one row or column. FILE:2 or FILE:NAME chooses a column.")
  Source dataFile;

  @Option(names = "--shape", paramLabel = "RxC", description = "x is an image, stored row by row.")
  @Nullable Shape shape;

  @Option(
      names = "--each",
      paramLabel = "column|row",
      description = "B holds many right-hand sides; x gets a column or a row for each.")
  @Nullable Layout each;

  @Mixin OperatorOptions operator;

  private List<double[]> many = List.of();

  @Override
  Problem read(Given given) throws IOException {
    // A stored matrix comes first, since its size tells which variable of a file the data are.
    LinearOperator stored =
        operator.isStored() ? operator.readStored(given.input(operatorFile), given) : null;
    if (each != null) {
      return readMany(each, stored, given);
    }
    Table data =
        Table.read(
            given.input(dataFile),
            (stored != null
                    ? new Wanted(true, stored.rows(), false)
                    : operator.takesTables() ? Wanted.MATRIX : Wanted.VECTOR)
                .lacking(given.has("--weights")));
    double[] b = operator.takesTables() ? data.rowByRow() : data.vector();
    LinearOperator a =
        stored != null ? stored : operator.read(given.input(operatorFile), data, shape, given);
    if (!data.isVector()) {
      given.expectRows("--weights", data.entries().rows());
    }
    return Problem.of(a, operatorFile, b, dataFile, shape);
  }

  /** The problem has the first of the right-hand sides as its data. */
  private Problem readMany(Layout layout, @Nullable LinearOperator stored, Given given)
      throws IOException {
    many =
        layout.split(
            Table.read(given.input(dataFile), Wanted.MATRIX.lacking(given.has("--weights"))));
    int length = many.get(0).length;
    LinearOperator a =
        stored != null
            ? stored
            : operator.read(
                given.input(operatorFile),
                new Table(dataFile, SparseMatrix.builder(length, 1).build()),
                shape,
                given);
    if (length != a.rows()) {
      throw new IllegalArgumentException(
          "each "
              + layout
              + " of "
              + dataFile
              + " has "
              + length
              + " entries, but "
              + operatorFile
              + " has "
              + a.rows()
              + " rows"
              + (many.size() == a.rows() ? "; try --each " + layout.other() : ""));
    }
    return new Problem(a, many.get(0), shape, false);
  }

  @Override
  boolean solve(Problem problem, Solver solver, StoppingRule rule, Consumer<String> warn)
      throws IOException {
    if (each == null) {
      return super.solve(problem, solver, rule, warn);
    }
    outputs.checkForMany();
    Outcomes outcomes =
        Outcomes.of(method.name, solver, each, many, rule, spec.commandLine().getErr());
    int[] unmet =
        IntStream.range(0, many.size())
            .filter(k -> !stop.isSatisfiedBy(outcomes.solutions().get(k).reason()))
            .toArray();
    if (unmet.length > 0) {
      warn.accept(
          "the rule was not met for "
              + unmet.length
              + " of "
              + many.size()
              + "; the first is "
              + outcomes.line(unmet[0]));
    }
    outputs.write(outcomes, spec.commandLine().getOut());
    return unmet.length == 0;
  }
}
