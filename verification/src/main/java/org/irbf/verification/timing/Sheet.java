package org.irbf.verification.timing;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import org.irbf.io.internal.plot.LinePlot;

/** Plots in rows, above some lines of text. */
final class Sheet {
  private static final int COLUMNS = 3;
  private static final int LINE = 40;
  private static final int NARROWEST = 1400;

  private Sheet() {}

  static byte[] png(List<LinePlot> plots, List<String> notes) {
    try {
      List<BufferedImage> rows = new ArrayList<>();
      for (int first = 0; first < plots.size(); first += COLUMNS) {
        byte[] row =
            LinePlot.draw(plots.subList(first, Math.min(plots.size(), first + COLUMNS))).png();
        rows.add(ImageIO.read(new ByteArrayInputStream(row)));
      }
      int height =
          rows.stream().mapToInt(BufferedImage::getHeight).sum() + LINE * (notes.size() + 1);
      BufferedImage sheet =
          new BufferedImage(
              Math.max(NARROWEST, rows.get(0).getWidth()), height, BufferedImage.TYPE_INT_RGB);
      draw(rows, notes, sheet);
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      ImageIO.write(sheet, "png", bytes);
      return bytes.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void draw(List<BufferedImage> rows, List<String> notes, BufferedImage sheet) {
    Graphics2D graphics = sheet.createGraphics();
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, sheet.getWidth(), sheet.getHeight());
    int top = 0;
    for (BufferedImage row : rows) {
      graphics.drawImage(row, 0, top, null);
      top += row.getHeight();
    }
    graphics.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    graphics.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 26));
    graphics.setColor(Color.BLACK);
    for (String note : notes) {
      top += LINE;
      graphics.drawString(note, LINE, top);
    }
    graphics.dispose();
  }
}
