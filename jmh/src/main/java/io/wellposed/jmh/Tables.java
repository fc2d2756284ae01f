package io.wellposed.jmh;

import io.wellposed.operator.Tuning;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The entry point: prints the tables of the manual, as Markdown. */
public final class Tables {
  @FunctionalInterface
  private interface Printer {
    void print(Predicate<String> rows) throws Exception;
  }

  private Tables() {}

  /** Takes the name of a table or "all", and optionally a pattern that selects rows. */
  public static void main(String[] args) throws Exception {
    Map<String, Printer> tables = new LinkedHashMap<>();
    tables.put("jobs", JobTable::print);
    tables.put("speed", SpeedTables::steps);
    tables.put("threads", SpeedTables::threads);
    tables.put("overhead", SpeedTables::overhead);
    tables.put("deblur", SpeedTables::deblurring);
    tables.put("tikhonov", SpeedTables::factorised);
    tables.put("tv", VariationTable::print);
    tables.put("periodic", PeriodicTable::print);
    tables.put("sketch", SketchTable::print);
    tables.put("tracking", SpeedTables::tracking);
    tables.put("sessions", SpeedTables::sessions);
    tables.put("rules", DefaultTable::print);
    tables.put("picture", RulePicture::write);
    tables.put("other-rules", RulesTable::print);
    tables.put("growth", GrowthTable::print);
    tables.put("read", ReadTable::print);
    tables.put("cold", ColdTable::print);
    if (args.length == 0 || !(args[0].equals("all") || tables.containsKey(args[0]))) {
      System.err.println("Usage: jmh/run all|" + String.join("|", tables.keySet()) + " [ROWS]");
      System.exit(2);
    }
    Tuning.loadKernels();
    Predicate<String> rows = Pattern.compile(args.length > 1 ? args[1] : "").asPredicate();
    System.out.println(
        "Java " + Runtime.version() + ", " + Runtime.getRuntime().availableProcessors() + " cores");
    for (Map.Entry<String, Printer> table : tables.entrySet()) {
      if (args[0].equals("all") || args[0].equals(table.getKey())) {
        table.getValue().print(rows);
      }
    }
  }
}
