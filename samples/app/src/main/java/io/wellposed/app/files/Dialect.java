package io.wellposed.app.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/**
 * How a table's lines fall into cells. A blank for the delimiter stands for any run of white space.
 */
record Dialect(char delimiter) {
  private static final Pattern WORD = Pattern.compile("\"([^\"]*+)\"|\\S++");
  private static final Pattern LETTER = Pattern.compile("[^-+.,;|\"\\s\\deEdD]");
  private static final Pattern BLANK_BETWEEN = Pattern.compile("\\d +[-+]?\\d");
  private static final Pattern COMMA_BETWEEN = Pattern.compile("\\d,\\d");
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");

  /** One number with a decimal comma, or else two whole numbers. */
  private static final Pattern ONE_OR_TWO =
      Pattern.compile("[-+]?\\d++(,\\d++([eEdD][-+]?\\d++)?)?");

  /** Two whole numbers are not written like this. */
  private static final Pattern ONLY_ONE =
      Pattern.compile("-0,.*|.*,(0\\d.*|\\d{12,}|\\d{3,}[eEdD].*)");

  /** From the last lines, which are data if any are. */
  static Dialect of(List<Line> lines, Source source, Wanted wanted) {
    List<String> texts = lines.stream().map(line -> line.text().strip()).toList();
    List<String> last = texts.subList(Math.max(0, texts.size() - 200), texts.size());
    List<String> plain =
        last.stream()
            .filter(
                text -> !LETTER.matcher(text).find() && text.chars().anyMatch(Character::isDigit))
            .toList();
    List<String> sample =
        (plain.isEmpty() ? last.subList(last.size() - 1, last.size()) : plain)
            .stream().map(text -> QUOTED.matcher(text).replaceAll("0")).toList();
    Predicate<Pattern> occurs =
        pattern -> sample.stream().anyMatch(text -> pattern.matcher(text).find());
    Predicate<String> has = mark -> sample.stream().anyMatch(text -> text.contains(mark));
    if (has.test(";") || has.test("|")) {
      return new Dialect(has.test(";") ? ';' : '|');
    }
    boolean hasBlanks = occurs.test(BLANK_BETWEEN);
    if (has.test("\t") && !has.test(",\t")) {
      return new Dialect(hasBlanks && !plain.isEmpty() ? ' ' : '\t');
    }
    boolean isDecimal =
        source.decimalComma()
            || (!plain.isEmpty() && hasBlanks && occurs.test(COMMA_BETWEEN))
            || isOneColumn(texts, sample, source, wanted);
    return new Dialect(has.test(",") && !isDecimal ? ',' : ' ');
  }

  /**
   * "1,5" is taken for one number only on evidence: a form that two would not have, or a line
   * without a comma.
   */
  private static boolean isOneColumn(
      List<String> all, List<String> sample, Source source, Wanted wanted) {
    if (!source.part().isEmpty()
        || !sample.stream().allMatch(text -> ONE_OR_TWO.matcher(text).matches())) {
      return false;
    }
    boolean hasTwoNames =
        LETTER.matcher(all.get(0)).find() && all.get(0).matches("[^,\\s]++,[^,]++");
    return !hasTwoNames
        && all.stream()
            .filter(text -> ONE_OR_TWO.matcher(text).matches())
            .anyMatch(
                text ->
                    ONLY_ONE.matcher(text).matches() || (wanted.isVector() && !text.contains(",")));
  }

  boolean isBlank() {
    return delimiter == ' ';
  }

  /** Without the empty cells at the end. */
  List<String> split(String text) {
    List<String> cells = new ArrayList<>();
    if (isBlank()) {
      WORD.matcher(text)
          .results()
          .forEach(word -> cells.add(Objects.requireNonNullElse(word.group(1), word.group())));
      return cells;
    }
    (text.indexOf('"') < 0
            ? List.of(text.split(delimiter == '|' ? "\\|" : String.valueOf(delimiter), -1))
            : quoted(text))
        .forEach(cell -> cells.add(cell.strip()));
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  private List<String> quoted(String text) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(delimiter != '\t')
            .get();
    try (CSVParser parser = CSVParser.parse(text, format)) {
      return parser.getRecords().get(0).toList();
    } catch (IOException | UncheckedIOException e) {
      return List.of(text); // As a title it is fine, and as data it is no number.
    }
  }
}
