package io.wellposed.app;

import io.wellposed.app.files.Source;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Serves the live page until it is stopped. */
@Command(
    name = "dashboard",
    description = "Watch solves in a browser; Prometheus text is at /metrics.")
final class DashboardCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(index = "0", arity = "0..1", paramLabel = "A", description = "A matrix of your own.")
  @Nullable Source matrixFile;

  @Parameters(index = "1", arity = "0..1", paramLabel = "B", description = "Its data.")
  @Nullable Source dataFile;

  @Option(names = "--shape", paramLabel = "RxC", description = "x is an image, stored row by row.")
  @Nullable Shape shape;

  @Option(names = "--port", paramLabel = "P", description = "Default: 8080. With 0, any free one.")
  int port = 8080;

  @Option(
      names = "--host",
      paramLabel = "NAME",
      description = "The address to listen on. Default: 127.0.0.1. There is no login.")
  String host = "127.0.0.1";

  @Override
  public Integer call() throws IOException {
    if (port < 0 || port > 65_535) {
      throw new IllegalArgumentException("--port must be from 0 to 65535, but is " + port);
    }
    try (DashboardServer server = new DashboardServer(scenes(), host, port)) {
      spec.commandLine()
          .getOut()
          .println("The dashboard is at " + server.address() + " (Ctrl-C ends it)");
      server.await();
    }
    return Main.SOLVED;
  }

  private Scenes scenes() throws IOException {
    if (matrixFile == null) {
      return new Scenes(null, "");
    } else if (dataFile == null) {
      throw new IllegalArgumentException("give both A and B, or neither");
    }
    Problem own =
        Problem.of(
            Formats.readMatrix(matrixFile),
            matrixFile,
            Formats.readVector(dataFile),
            dataFile,
            shape);
    return new Scenes(own, matrixFile.file().getFileName() + ", " + dataFile.file().getFileName());
  }
}
