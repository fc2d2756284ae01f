package io.wellposed.app;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Curves on a pair of axes, with labelled vertical marks. */
final class Chart {
  private static final Color GRID = new Color(0xe5e7eb);
  private static final Color MARK = new Color(0xdc2626);
  private static final int[] COLORS = {0x2563eb, 0xd97706, 0x059669, 0x7c3aed};

  private static final class Curve {
    final double[] x;
    final double[] y;

    Curve(double[] x, double[] y) {
      this.x = x;
      this.y = y;
    }
  }

  private final String xLabel;
  private final Axis.Scale xScale;
  private final Axis.Scale yScale;
  private final Map<String, Curve> curves = new LinkedHashMap<>();
  private final Map<String, Double> marks = new LinkedHashMap<>();

  Chart(String xLabel, Axis.Scale xScale, Axis.Scale yScale) {
    this.xLabel = xLabel;
    this.xScale = xScale;
    this.yScale = yScale;
  }

  Chart line(String label, double[] x, double[] y) {
    curves.put(label, new Curve(x, y));
    return this;
  }

  Chart mark(String label, double x) {
    marks.put(label, x);
    return this;
  }

  void draw(Graphics2D pen, Rectangle box) {
    Axis across =
        new Axis(xScale, curves.values().stream().flatMapToDouble(c -> Arrays.stream(c.x)));
    Axis up = new Axis(yScale, curves.values().stream().flatMapToDouble(c -> Arrays.stream(c.y)));
    drawGrid(pen, box, across, up);
    pen.setStroke(new BasicStroke(2, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    int count = 0;
    for (Map.Entry<String, Curve> curve : curves.entrySet()) {
      pen.setColor(new Color(COLORS[count++ % COLORS.length]));
      pen.draw(path(curve.getValue(), box, across, up));
      Figure.text(
          pen,
          curve.getKey(),
          box.x + box.width * (count - 0.5) / curves.size(),
          box.getMaxY() + 58,
          0.5,
          13);
    }
    pen.setColor(MARK);
    marks.forEach(
        (label, place) -> {
          double x = box.x + box.width * across.share(place);
          pen.draw(new Line2D.Double(x, box.y, x, box.getMaxY()));
          Figure.text(pen, label, x, box.y - 4, 0.5, 12);
        });
  }

  private void drawGrid(Graphics2D pen, Rectangle box, Axis across, Axis up) {
    pen.setStroke(new BasicStroke(1));
    pen.setColor(Figure.INK);
    List<Line2D> lines = new ArrayList<>();
    for (Axis.Tick tick : across.ticks()) {
      double x = box.x + box.width * tick.share();
      lines.add(new Line2D.Double(x, box.y, x, box.getMaxY()));
      Figure.text(pen, tick.label(), x, box.getMaxY() + 18, 0.5, 12);
    }
    for (Axis.Tick tick : up.ticks()) {
      double y = box.getMaxY() - box.height * tick.share();
      lines.add(new Line2D.Double(box.x, y, box.getMaxX(), y));
      Figure.text(pen, tick.label(), box.x - 6, y + 4, 1, 12);
    }
    Figure.text(pen, xLabel, box.getCenterX(), box.getMaxY() + 38, 0.5, 13);
    pen.setColor(GRID);
    lines.forEach(pen::draw);
  }

  private static Path2D path(Curve curve, Rectangle box, Axis across, Axis up) {
    Path2D path = new Path2D.Double();
    for (int i = 0; i < curve.x.length; i++) {
      double x = box.x + box.width * across.share(curve.x[i]);
      double y = box.getMaxY() - box.height * up.share(curve.y[i]);
      if (Double.isFinite(x + y)) {
        if (path.getCurrentPoint() == null) {
          path.moveTo(x, y);
        }
        path.lineTo(x, y);
      }
    }
    return path;
  }
}
