package io.wellposed.app;

import static io.wellposed.internal.Text.brief;
import static java.util.stream.Collectors.joining;

import io.wellposed.models.Example;
import io.wellposed.models.Report;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Lists or runs the worked applications. */
@Command(name = "example", description = "List the worked applications, or run one.")
final class ExampleCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(arity = "0..1", paramLabel = "NAME", description = "Leave it out for the list.")
  @Nullable String name;

  @Mixin PictureFolder folder;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    if (name == null) {
      Example.ALL.forEach(
          example -> out.printf("%-22s%s%n", example.name(), example.description()));
      return Main.SOLVED;
    }
    Example example =
        Example.ALL.stream()
            .filter(it -> it.name().equals(name))
            .findAny()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "there is no example "
                            + name
                            + "; try "
                            + Example.ALL.stream().map(Example::name).collect(joining(", "))));
    Path picture = folder.file(example.name());
    out.println(example.description());
    Report report = example.body().get();
    Pictures.write(picture, Plot.of(report));
    report.lines().forEach(out::println);
    out.println("picture: " + picture);
    out.println("relative error: " + brief(report.relativeError()));
    return Main.SOLVED;
  }
}
