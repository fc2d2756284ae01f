package io.wellposed.app;

import static io.wellposed.internal.Text.brief;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** A row of titled panels. */
final class Figure {
  static final Color INK = new Color(0x1f2937);

  private static final int PANEL = 480;

  /** Minimal installations of Java have no fonts. A picture without labels beats none. */
  private static final boolean HAS_FONTS = hasFonts();

  private final BufferedImage canvas;
  private final Graphics2D pen;
  private int panels;

  Figure(int panelCount) {
    canvas = new BufferedImage(panelCount * PANEL, PANEL, BufferedImage.TYPE_INT_RGB);
    pen = canvas.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setColor(Color.WHITE);
    pen.fillRect(0, 0, canvas.getWidth(), PANEL);
  }

  void chart(String title, Chart chart) {
    chart.draw(pen, new Rectangle(nextPanel(title) + 70, 48, PANEL - 94, PANEL - 120));
  }

  void image(String title, double[] values, Shape shape) {
    int centre = nextPanel(title) + PANEL / 2;
    double zoom = (PANEL - 96.0) / Math.max(shape.rows(), shape.columns());
    int width = Math.max(1, (int) (zoom * shape.columns()));
    int height = Math.max(1, (int) (zoom * shape.rows()));
    pen.drawImage(
        Pictures.stretched(values, shape),
        centre - width / 2,
        (PANEL - height) / 2,
        width,
        height,
        null);
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    String legend = "black " + brief(range.getMin()) + ", white " + brief(range.getMax());
    text(pen, legend, centre, PANEL - 24, 0.5, 12);
  }

  BufferedImage finish() {
    pen.dispose();
    return canvas;
  }

  /** Writes the title, and returns the panel's left edge. */
  private int nextPanel(String title) {
    int left = PANEL * panels++;
    pen.setColor(INK);
    text(pen, title, left + PANEL / 2.0, 30, 0.5, 16);
    return left;
  }

  /** Writes on a baseline. The anchor is 0 for the text's left end and 1 for its right end. */
  static void text(Graphics2D pen, String text, double x, double y, double anchor, int size) {
    if (HAS_FONTS) {
      pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, size));
      pen.drawString(
          text, (float) (x - anchor * pen.getFontMetrics().stringWidth(text)), (float) y);
    }
  }

  private static boolean hasFonts() {
    try {
      Graphics2D probe = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
      return probe.getFontMetrics().stringWidth("x") > 0;
    } catch (RuntimeException | LinkageError | InternalError e) {
      return false;
    }
  }
}
