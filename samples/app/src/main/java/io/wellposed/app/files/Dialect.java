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
  private static final Pattern GROUPED =
      Pattern.compile("(?<![^\\t])-?\\d{1,3}( \\d{3})++([.,]\\d++)?(?![^\\t])");
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");

  /** One number with a decimal comma, or else two whole numbers. */
  private static final Pattern ONE_OR_TWO =
      Pattern.compile("[-+]?\\d++(,\\d++([eEdD][-+]?\\d++)?)?");

  /** Two whole numbers are not written like this. */
  private static final Pattern ONLY_ONE =
      Pattern.compile("-0,.*|.*,(0\\d.*|\\d{12,}|\\d{3,}[eEdD].*)");

  /** From the last lines, which are data if any are. */
  static Dialect of(List<Line> lines, Source source, Wanted wanted) {
    List<String> texts = lines.stream().map(line -> withoutEnd(line.text()).strip()).toList();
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
    // An empty last column leaves its semicolons only in the header.
    boolean hasSemicolons =
        has.test(";")
            || (texts.get(0).contains(";") && lines.get(lines.size() - 1).text().contains(";"));
    if (hasSemicolons || has.test("|")) {
      return new Dialect(hasSemicolons ? ';' : '|');
    }
    boolean hasBlanks = occurs.test(BLANK_BETWEEN);
    if (has.test("\t") && !has.test(",\t")) {
      return new Dialect(hasBlanks && !plain.isEmpty() && !occurs.test(GROUPED) ? ' ' : '\t');
    }
    boolean isDecimal =
        ((source.decimalComma() || !plain.isEmpty()) && hasBlanks && occurs.test(COMMA_BETWEEN))
            || isOneColumn(texts, sample, source, wanted);
    return new Dialect(has.test(",") && !isDecimal ? ',' : ' ');
  }

  /**
   * "1,5" is taken for one number only on evidence: the option, a form that two would not have, or
   * a line without a comma.
   */
  private static boolean isOneColumn(
      List<String> all, List<String> sample, Source source, Wanted wanted) {
    if (!source.part().isEmpty()
        || !sample.stream().allMatch(text -> ONE_OR_TWO.matcher(text).matches())) {
      return false;
    }
    if (source.decimalComma() && !wanted.isOperator()) {
      return true;
    }
    boolean hasTwoNames =
        all.stream()
            .filter(LETTER.asPredicate())
            .reduce((above, below) -> below)
            .orElse("")
            .matches("[^,\\s]++,[^,]++");
    return !hasTwoNames
        && all.stream()
            .filter(text -> ONE_OR_TWO.matcher(text).matches())
            .anyMatch(
                text ->
                    ONLY_ONE.matcher(text).matches() || (wanted.isVector() && !text.contains(",")));
  }

  private static String withoutEnd(String line) {
    int end = line.stripTrailing().length();
    while (end > 0 && line.charAt(end - 1) == ';') {
      end--;
    }
    return line.contains(";") ? line.substring(0, end) : line;
  }

  boolean isBlank() {
    return delimiter == ' ';
  }

  /** A semicolon that only ends the line, as in MATLAB, makes no cell. */
  List<String> split(String line) {
    String text = delimiter == ';' ? line : withoutEnd(line);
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
