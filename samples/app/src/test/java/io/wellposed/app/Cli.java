package io.wellposed.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One run of the command line in this JVM. */
record Cli(int status, String out, String err) {
  /** Strings are split at spaces; other arguments, such as paths, are taken whole. */
  static Cli run(Object... arguments) {
    String[] words =
        Arrays.stream(arguments)
            .flatMap(
                it ->
                    Arrays.stream(
                        it instanceof String s ? s.split(" ", -1) : new String[] {it.toString()}))
            .filter(word -> !word.isEmpty())
            .toArray(String[]::new);
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = Main.run(words, new PrintWriter(out, true), new PrintWriter(err, true));
    return new Cli(status, out.toString(), err.toString());
  }

  Cli exits(int expected) {
    assertThat(status).as("%s", this).isEqualTo(expected);
    return this;
  }

  /** Requires status 2 and a single line with the given words. */
  void isRefused(String... words) {
    exits(2);
    assertThat(out).isEmpty();
    assertThat(err).hasLineCount(1).startsWith("wellposed: ").contains(words);
  }

  String json(String key) {
    Matcher matcher = Pattern.compile("\"" + key + "\":\"?([^\",}]*)").matcher(out);
    assertThat(matcher.find()).as("%s in %s", key, this).isTrue();
    return matcher.group(1);
  }

  double number(String key) {
    return Double.parseDouble(json(key));
  }
}
