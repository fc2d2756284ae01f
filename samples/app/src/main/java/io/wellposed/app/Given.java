package io.wellposed.app;

import io.wellposed.app.files.Source;
import io.wellposed.app.files.Wanted;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * The options on the command line, by name. It notes which ones have been asked for, so that one
 * which does not apply is refused instead of ignored, and which files have been read.
 */
final class Given {
  private final ParseResult parsed;
  private final Set<String> used = new HashSet<>();
  private final Map<String, Integer> rows = new HashMap<>();
  private final List<Path> inputs = new ArrayList<>();

  Given(ParseResult parsed) {
    this.parsed = parsed;
  }

  /** Looks without counting as a use. */
  boolean has(String... options) {
    return List.of(options).stream().anyMatch(parsed::hasMatchedOption);
  }

  <T> Optional<T> get(String option, Class<T> type) {
    used.add(option);
    return has(option)
        ? Optional.of(type.cast(parsed.matchedOption(option).getValue()))
        : Optional.empty();
  }

  boolean flag(String option) {
    return get(option, Boolean.class).orElse(false);
  }

  /** Applies an option to a solver, if it was given. */
  <S, T> S apply(S solver, String option, Class<T> type, BiFunction<S, T, S> setter) {
    return get(option, type).map(value -> setter.apply(solver, value)).orElse(solver);
  }

  /** The same for an option that names a file with a vector or an image. */
  <S> S applyVector(S solver, String option, BiFunction<S, double[], S> setter) throws IOException {
    Optional<Source> file = get(option, Source.class);
    if (file.isEmpty()) {
      return solver;
    }
    Table table = Table.read(input(file.get()), Wanted.VECTOR);
    table.requireRows(rows.getOrDefault(option, table.entries().rows()), "for " + option);
    return setter.apply(solver, table.rowByRow());
  }

  /** Says how many rows that file must have if it is laid out as a table. */
  void expectRows(String option, int count) {
    rows.put(option, count);
  }

  /** Notes that a file is read, so that no output replaces it, and says how to read it. */
  Source input(Source source) {
    inputs.add(source.file());
    return source.withDecimalComma(has("--decimal-comma"));
  }

  List<Path> inputs() {
    return inputs;
  }

  /** Refuses the options of a group that were given, but that nothing has asked for. */
  void requireAllUsed(Class<?> group, String context) {
    for (OptionSpec option : parsed.matchedOptions()) {
      if (option.userObject() instanceof Field field
          && field.getDeclaringClass() == group
          && !used.contains(option.longestName())) {
        throw new IllegalArgumentException(
            option.longestName() + " does not apply to " + context + " with these options");
      }
    }
  }
}
