package io.wellposed.models;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What an example has found: lines of text, panels of a picture, and its error. */
public final class Report {
  /** Curves over a common axis, or images of a given width, by their labels. */
  public static final class Panel {
    public final String title;
    public final String axisLabel;
    public final double[] axis;

    /** The width of the images, or 0 for curves. */
    public final int width;

    public final Map<String, double[]> series = new LinkedHashMap<>();

    private Panel(String title, String axisLabel, double[] axis, int width) {
      this.title = title;
      this.axisLabel = axisLabel;
      this.axis = axis;
      this.width = width;
    }

    Panel with(String label, double[] values) {
      series.put(label, values);
      return this;
    }
  }

  private final double relativeError;
  private final List<String> lines = new ArrayList<>();
  private final List<Panel> panels = new ArrayList<>();

  Report(double relativeError) {
    this.relativeError = relativeError;
  }

  Report say(String line) {
    lines.add(line);
    return this;
  }

  Panel chart(String title, String axisLabel, double[] axis) {
    panels.add(new Panel(title, axisLabel, axis, 0));
    return panels.get(panels.size() - 1);
  }

  void image(String title, int width, double[] values) {
    panels.add(new Panel(title, "", new double[0], width).with(title, values));
  }

  public double relativeError() {
    return relativeError;
  }

  public List<String> lines() {
    return Collections.unmodifiableList(lines);
  }

  public List<Panel> panels() {
    return Collections.unmodifiableList(panels);
  }
}
