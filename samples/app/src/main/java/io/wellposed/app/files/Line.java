package io.wellposed.app.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wellposed.internal.Inputs;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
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
  /** A spreadsheet's error value stands for a datum, so it must not pass for a comment. */
  private static final Pattern COMMENT =
      Pattern.compile("(?!#(N/?[AV]\\b|[A-Z/0]+[!?]))(#|%|//|!)");

  private static final Pattern TRAILING_COMMENT =
      Pattern.compile("\\s#(?!N/?[AV]\\b|[A-Z/0]+[!?])");
  private static final Pattern EMPTY = Pattern.compile("[\\s,;|\"]*+");

  /** The text and its lines and numbers are all in memory at once. */
  private static final int BYTES_FOR_EACH_BYTE = 8;

  static List<Line> read(Source source) throws IOException {
    List<Line> lines = new ArrayList<>();
    Iterator<String> all = decode(bytes(source), source).lines().iterator();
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
    return lines;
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
    // The byte-order mark, DOS's end of file, no-break spaces, and the typographic minus.
    return text.replace("\ufeff", "")
        .replace("\u001a", "")
        .replace('\u00a0', ' ')
        .replace('\u202f', ' ')
        .replace('\u2212', '-');
  }
}
