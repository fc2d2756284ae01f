package io.wellposed.app.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wellposed.internal.Inputs;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** A line of a text table that holds something, with its number in the file. */
record Line(int number, String text, boolean isComment) {
  /**
   * After its #, a spreadsheet's error value or overflow. It stands for a datum, and is no comment.
   */
  private static final String ERROR =
      "N/?[AVD]\\b|\\u041d/\\u0414|[\\u00a1\\u00bf]?[\\p{Lu}/0]++[!?](?! +\\p{L})|##++[,;\\t]";

  private static final Pattern COMMENT = Pattern.compile("#(?!" + ERROR + ")|%|//|!");
  private static final Pattern TRAILING_COMMENT = Pattern.compile("\\s#(?!\\d|" + ERROR + ")");

  /** Two quotes alone are a missing value in a single column. */
  private static final Pattern EMPTY = Pattern.compile("(?!\"\"$)[\\s,;|\"]*+");

  /** No-break spaces, except as separators of thousands, which are to be refused. */
  private static final Pattern NO_BREAK =
      Pattern.compile("[\\u00a0\\u202f](?<!\\d.)|[\\u00a0\\u202f](?!\\d{3}(?!\\d))");

  private static final Pattern FULL_WIDTH = Pattern.compile("[\\uff0b-\\uff0e\\uff10-\\uff19]+");
  private static final int BYTES_FOR_EACH_LINE = 140;

  /** The text and its lines and numbers are all in memory at once. */
  private static final int BYTES_FOR_EACH_BYTE = 8;

  static List<Line> read(Source source) throws IOException {
    List<Line> lines = new ArrayList<>();
    String content = decode(bytes(source), source);
    long count = content.lines().count();
    Inputs.checkMemory(
        "a table of " + count + " lines",
        3.0 * content.length() + (double) BYTES_FOR_EACH_LINE * count);
    Iterator<String> all = content.lines().iterator();
    for (int number = 1; all.hasNext(); number++) {
      String text = all.next();
      Matcher comment = COMMENT.matcher(text.strip());
      if (comment.lookingAt()) {
        lines.add(new Line(number, text.strip().substring(comment.end()), true));
      } else {
        Matcher trailing = TRAILING_COMMENT.matcher(text);
        text =
            text.indexOf('#') >= 0 && trailing.find() ? text.substring(0, trailing.start()) : text;
        if (!EMPTY.matcher(text).matches()) {
          lines.add(new Line(number, text, false));
        }
      }
    }
    for (int i = 1; i < lines.size() - 1; i++) {
      Line line = lines.get(i);
      if (line.isComment
          && line.text.matches("##+")
          && lines.get(i - 1).isOneNumber()
          && lines.get(i + 1).isOneNumber()) {
        throw source.error(
            "line " + line.number + ": a spreadsheet has written ### in place of a number");
      }
    }
    return lines;
  }

  private boolean isOneNumber() {
    return !isComment && Cells.isNumber(text.strip());
  }

  private static byte[] bytes(Source source) throws IOException {
    int most = (int) Math.min(1 << 30, Runtime.getRuntime().maxMemory() / BYTES_FOR_EACH_BYTE);
    boolean isPacked = source.file().toString().toLowerCase(Locale.ROOT).endsWith(".gz");
    try (InputStream raw = Files.newInputStream(source.file());
        InputStream in = isPacked ? new GZIPInputStream(raw) : raw) {
      byte[] bytes = Files.size(source.file()) > most ? null : in.readNBytes(most + 1);
      if (bytes == null || bytes.length > most) {
        throw source.error(
            "a text table is limited to "
                + most / 1_000_000
                + " MB, an eighth of the Java heap up to 1 GB (see -Xmx); .npy has no such limit");
      }
      return bytes;
    } catch (ZipException | EOFException e) {
      throw source.error("the gzip data are damaged or cut short");
    }
  }

  /** Numbers are the same in all legacy code pages, so the commonest one will do. */
  private static String decode(byte[] bytes, Source source) throws IOException {
    Charset charset = Inputs.charsetOf(Arrays.copyOf(bytes, Math.min(4, bytes.length)));
    String text = new String(bytes, charset);
    if (charset.equals(UTF_8) && text.indexOf(0xfffd) >= 0) {
      boolean hasMark = text.charAt(0) == 0xfeff;
      text =
          new String(
              bytes,
              hasMark ? 3 : 0,
              bytes.length - (hasMark ? 3 : 0),
              Charset.forName("windows-1252"));
    }
    if (text.indexOf(0) >= 0) {
      throw source.error(
          "this is no text table" + (text.startsWith("PK") ? "; export a workbook as CSV" : ""));
    }
    text =
        FULL_WIDTH
            .matcher(text)
            .replaceAll(wide -> Normalizer.normalize(wide.group(), Normalizer.Form.NFKC));
    // The byte-order mark, DOS's end of file, and the typographic minus go too.
    return NO_BREAK
        .matcher(text)
        .replaceAll(" ")
        .replace("\ufeff", "")
        .replace("\u001a", "")
        .replace('\u2212', '-');
  }
}
