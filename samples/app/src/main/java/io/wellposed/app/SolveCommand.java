package io.wellposed.app;

import io.wellposed.app.files.Source;
import io.wellposed.app.files.Wanted;
import io.wellposed.operator.LinearOperator;
import java.io.IOException;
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

  @Mixin OperatorOptions operator;

  @Override
  Problem read(Given given) throws IOException {
    // A stored matrix comes first, since its size tells which variable of a file the data are.
    LinearOperator stored =
        operator.isStored() ? operator.readStored(given.input(operatorFile), given) : null;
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
}
