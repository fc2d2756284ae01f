package io.wellposed.app;

import io.wellposed.operator.LinearOperator;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Solves a problem from the user's files. */
@Command(name = "solve", description = "Solve b = A x for an operator and data in files.")
final class SolveCommand extends SolvingCommand {
  @Parameters(index = "0", paramLabel = "A", description = "The matrix: .mtx, .mtx.gz or .npy.")
  Path operatorFile;

  @Parameters(index = "1", paramLabel = "B", description = "The data, as one row or column.")
  Path dataFile;

  @Option(names = "--shape", paramLabel = "RxC", description = "x is an image, stored row by row.")
  @Nullable Shape shape;

  @Mixin OperatorOptions operator;

  @Override
  Problem read(Given given) throws IOException {
    Table data = Table.read(given.input(dataFile));
    double[] b =
        data.isVector() || operator.takesTables() ? data.rowByRow() : Formats.readVector(dataFile);
    LinearOperator a = operator.read(given.input(operatorFile), data, shape, given);
    if (!data.isVector()) {
      given.expectRows("--weights", data.entries().rows());
    }
    return Problem.of(a, operatorFile, b, dataFile, shape);
  }
}
