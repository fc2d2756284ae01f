package io.wellposed.app;

import io.wellposed.app.files.Source;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The entry point. It turns every foreseeable failure into one line and exit status 2. */
@Command(
    name = "wellposed",
    description = "Recovers x from noisy measurements b = A x.",
    subcommands = {
      DemoCommand.class,
      SolveCommand.class,
      DeblurCommand.class,
      DashboardCommand.class,
      ExampleCommand.class
    },
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:solved",
      "2:bad input or usage",
      "3:finished without meeting the rule; the best iterate is still written"
    })
public final class Main {
  static final int SOLVED = 0;
  static final int BAD_INPUT = 2;
  static final int RULE_NOT_MET = 3;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  private Main() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    Charset charset = Charset.defaultCharset();
    CtrlC.exitWith(
        () ->
            run(
                args,
                new PrintWriter(System.out, true, charset),
                new PrintWriter(System.err, true, charset)));
  }

  static int run(String[] args, PrintWriter out, PrintWriter err) {
    CommandLine commandLine =
        new CommandLine(new Main())
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .registerConverter(Shape.class, Shape::parse)
            .registerConverter(Source.class, Source::parse)
            .setParameterExceptionHandler(
                (error, ignored) -> fail(err, error.getMessage() + " (see --help)"))
            .setExecutionExceptionHandler((error, ignored, parsed) -> fail(err, describe(error)));
    try {
      return commandLine.execute(args);
    } catch (OutOfMemoryError e) {
      return fail(err, "the problem does not fit in memory; allow more, as in JAVA_OPTS=-Xmx16g");
    }
  }

  /** Rethrows what is no fault of the input, since a bug deserves its stack trace. */
  private static String describe(Exception error) throws Exception {
    if (error instanceof NoSuchFileException missing) {
      return missing.getFile() + ": no such file";
    } else if (error instanceof AccessDeniedException denied) {
      return denied.getFile()
          + ": "
          + Objects.requireNonNullElse(denied.getReason(), "permission denied");
    } else if (error instanceof IOException
        || error instanceof IllegalArgumentException
        || error instanceof ArithmeticException) {
      return String.valueOf(error.getMessage());
    }
    throw error;
  }

  private static int fail(PrintWriter err, String message) {
    err.println("wellposed: " + message.replaceAll("^Error: ", "").replaceAll("\\R", " "));
    return BAD_INPUT;
  }
}
