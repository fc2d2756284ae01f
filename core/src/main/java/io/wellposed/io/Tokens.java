package io.wellposed.io;

import io.wellposed.internal.Decimals;
import io.wellposed.internal.Inputs;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;

/**
 * Splits text into lines of words and numbers. It takes UTF-8, UTF-16 and, outside comments, any
 * code page that extends ASCII, with any line ends. A "%" starts a comment.
 */
final class Tokens {
  private static final int END = -1;
  private static final int LONGEST = 1100;

  private final Input input;
  private final Reader reader;
  private final char[] buffer = new char[1 << 15];
  private final char[] token = new char[LONGEST];
  private int position;
  private int limit;
  private int length;
  private long line = 1;

  Tokens(Input input) throws IOException {
    this.input = input;
    reader = new InputStreamReader(input.stream, Inputs.charsetOf(input.head()));
  }

  /** Moves to the next word, across blank lines, and across comments if asked. */
  boolean nextLine(boolean skipComments) throws IOException {
    for (int c = skipBlanks(); c != END; c = skipBlanks()) {
      if (c == '%' && skipComments) {
        while (!endsLine(peek())) {
          position++;
        }
      } else if (endsLine(c)) {
        position++;
        if (c == '\n' || peek() != '\n') {
          line++;
        }
      } else {
        return true;
      }
    }
    return false;
  }

  /** Requires that only blanks or a comment are left on this line. */
  void endLine() throws IOException {
    int c = skipBlanks();
    if (!endsLine(c) && c != '%') {
      throw error("expected the end of the line, but found " + Inputs.quote(word("more")));
    }
  }

  String word(String what) throws IOException {
    read(what);
    return new String(token, 0, length);
  }

  /** A whole number that is not negative. */
  long count(String what) throws IOException {
    read(what);
    long value = 0;
    for (int i = 0; i < length; i++) {
      if (token[i] < '0' || token[i] > '9' || value > Long.MAX_VALUE / 100) {
        throw unexpected(what);
      }
      value = 10 * value + (token[i] - '0');
    }
    return value;
  }

  double number(String what) throws IOException {
    read(what);
    double value = Decimals.parse(token, length);
    if (Double.isNaN(value) && new String(token, 0, length).matches("(?i)[-+]?nan")) {
      value = input.forNaN;
    }
    if (!Double.isFinite(value)) {
      throw unexpected(what + " (a finite number with a decimal point)");
    }
    return value;
  }

  MalformedFileException error(String cause) {
    return input.error("line " + line + ": " + cause);
  }

  private MalformedFileException unexpected(String what) {
    return error("expected " + what + ", but found " + Inputs.quote(new String(token, 0, length)));
  }

  private void read(String what) throws IOException {
    length = 0;
    for (int c = skipBlanks(); !endsLine(c) && !isBlank(c); c = peek()) {
      if (length == LONGEST) {
        throw unexpected(what);
      }
      token[length++] = (char) c;
      position++;
    }
    if (length == 0) {
      throw error("expected " + what + ", but the line ends");
    }
  }

  private int skipBlanks() throws IOException {
    int c = peek();
    while (isBlank(c)) {
      position++;
      c = peek();
    }
    return c;
  }

  private int peek() throws IOException {
    if (position == limit) {
      position = 0;
      limit = Math.max(0, reader.read(buffer));
    }
    return limit == 0 ? END : buffer[position];
  }

  /** Includes the no-break space, the byte-order mark and DOS's end-of-file mark. */
  private static boolean isBlank(int c) {
    return c == ' ' || c == '\t' || c == 0xa0 || c == 0xfeff || c == 0x1a;
  }

  private static boolean endsLine(int c) {
    return c == '\n' || c == '\r' || c == END;
  }
}
