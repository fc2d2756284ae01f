package io.wellposed.app.files;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tells a table's titles and headers from its data, by what they have in the columns where the last
 * rows have numbers. A first row with a fault in it must count as data, so that it is refused and
 * not dropped.
 */
final class Preamble {
  private static final int WITNESSES = 3;
  private static final Pattern WHOLE = Pattern.compile("[-+]?\\d{1,9}");

  /** A whole number with a decimal, or a fraction to full precision, as pandas writes them. */
  private static final Pattern AS_PANDAS_WRITES = Pattern.compile(".*[.,](0|\\d{8,}.*)");

  private final List<Line> lines;
  private final Dialect dialect;
  private final int[] numeric;

  Preamble(List<Line> lines, Dialect dialect) {
    this.lines = lines;
    this.dialect = dialect;
    List<List<String>> last =
        IntStream.range(0, lines.size())
            .mapToObj(i -> cells(lines.size() - 1 - i))
            .filter(cells -> cells.stream().anyMatch(Cells::isNumber))
            .limit(WITNESSES)
            .toList();
    numeric =
        IntStream.range(0, last.stream().mapToInt(List::size).max().orElse(0))
            .filter(
                j ->
                    2 * last.stream().filter(cells -> hasNumber(cells, j)).count() >= last.size()
                        || hasNumber(last.get(0), j))
            .toArray();
  }

  private List<String> cells(int index) {
    return dialect.split(lines.get(index).text());
  }

  private static boolean hasNumber(List<String> cells, int column) {
    return column < cells.size() && Cells.isNumber(cells.get(column));
  }

  private Stream<String> overNumbers(List<String> cells) {
    return Arrays.stream(numeric).takeWhile(j -> j < cells.size()).mapToObj(cells::get);
  }

  /** The lines before the data. Above a full header, anything but a row of numbers is allowed. */
  int length() {
    int first = -1;
    for (int i = 0; i < lines.size(); i++) {
      List<String> cells = cells(i);
      if (isNamedByNumbers(i, cells) || isHeader(cells)) {
        first = -1;
      } else if (isClean(cells)) {
        return first < 0 ? i : first;
      } else if (first < 0 && (!isTitle(cells) || isOneWordOff(cells))) {
        first = i;
      }
    }
    return first < 0 ? lines.size() : first;
  }

  private boolean reachesAll(List<String> cells) {
    return numeric.length == 0 || numeric[numeric.length - 1] < cells.size();
  }

  /** In a row of units, a dash stands for none. */
  private boolean isHeader(List<String> cells) {
    return reachesAll(cells)
        && !isOneWordOff(cells)
        && overNumbers(cells)
            .noneMatch(cell -> Cells.isDatum(cell) && !(cell.equals("-") && numeric.length > 1));
  }

  /** Such as "ca. 0.5, 1.25", which is more like a row than "Run 12" or "nm, 400, 500" are. */
  private boolean isOneWordOff(List<String> cells) {
    List<String> numbers = cells.stream().filter(Cells::isNumber).toList();
    long words = cells.stream().filter(cell -> !cell.isEmpty()).count() - numbers.size();
    return numeric.length > 0
        && reachesAll(cells)
        && !numbers.isEmpty()
        && words <= numeric[0] + 1
        && numbers.size() >= numeric.length - 1
        && (!numbers.stream().allMatch(WHOLE.asMatchPredicate())
            || cells.get(0).matches(".* [-+]?[.,\\d]++")
            || (numbers.size() > 1 && numbers.size() == numeric.length));
  }

  private boolean isClean(List<String> cells) {
    return (reachesAll(cells) && overNumbers(cells).allMatch(Cells::isNumber))
        || cells.stream().allMatch(Cells::isNumber);
  }

  private boolean isTitle(List<String> cells) {
    return overNumbers(cells)
        .filter(cell -> !cell.isEmpty())
        .findFirst()
        .map(cell -> !Cells.isDatum(cell))
        .orElse(overNumbers(cells).findAny().isEmpty());
  }

  /** Numbers are names after an unnamed column of row labels, or when only they are quoted. */
  private boolean isNamedByNumbers(int index, List<String> cells) {
    if (index == lines.size() - 1 || numeric.length == 0) {
      return false;
    }
    if (cells.size() > 1 && cells.get(0).isEmpty()) {
      return numeric[0] > 0
          ? !cells(index + 1).get(0).isEmpty()
          : IntStream.range(1, cells.size())
              .allMatch(j -> cells.get(j).equals(String.valueOf(j - 1)));
    }
    return index == 0
        && cells.stream().allMatch(WHOLE.asMatchPredicate())
        && lines.get(0).text().chars().filter(c -> c == '"').count() == 2L * cells.size()
        && lines.stream().skip(1).noneMatch(line -> line.text().contains("\""));
  }

  /**
   * Whether a first row of evenly rising whole numbers, above fractions, may name the columns: as
   * 0, 1, 2 from pandas, or as years or wavelengths.
   */
  boolean mayNameColumns(int first) {
    List<String> names = overNumbers(cells(first)).toList();
    if (names.isEmpty() || !names.stream().allMatch(WHOLE.asMatchPredicate())) {
      return false;
    }
    int[] values = names.stream().mapToInt(Integer::parseInt).toArray();
    int step = values.length > 1 ? values[1] - values[0] : 1;
    List<String> below =
        IntStream.range(first + 1, Math.min(lines.size(), first + 200))
            .mapToObj(this::cells)
            .flatMap(this::overNumbers)
            .limit(100_000)
            .toList();
    if (step <= 0
        || IntStream.range(0, values.length).anyMatch(j -> values[j] != values[0] + j * step)
        || (numeric[0] > 0 ? 1 : 2) * below.stream().filter(WHOLE.asMatchPredicate()).count()
            >= below.size()) {
      return false;
    }
    if (values[0] == 0 && step == 1) {
      return values.length > 2
          || (first == 0
              && !(dialect.isBlank() && values.length == 2)
              && below.stream().anyMatch(AS_PANDAS_WRITES.asMatchPredicate()));
    }
    return first == 0 && values[0] >= 100 && values.length > (numeric[0] > 0 ? 1 : 2);
  }
}
