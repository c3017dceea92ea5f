package co.baluarte.internal.input.bulletin;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.apache.pdfbox.pdmodel.font.Standard14Fonts;
import org.apache.pdfbox.pdmodel.graphics.image.LosslessFactory;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;

/** Sets lines and ruled tables on pages, from the top down. */
final class SmallPdf {
  private static final float LEFT = 40;
  private static final float COLUMN = 100;
  private static final float LEADING = 11;

  private final PDDocument document = new PDDocument();
  private final PDType1Font font = new PDType1Font(Standard14Fonts.FontName.HELVETICA);
  private PDPageContentStream page;
  private float y;

  SmallPdf page() throws IOException {
    if (page != null) {
      page.close();
    }
    PDPage next = new PDPage();
    document.addPage(next);
    page = new PDPageContentStream(document, next);
    y = 740;
    write("Hoja " + document.getNumberOfPages() + " del boletín", LEFT, 30);
    return this;
  }

  SmallPdf numbered(int number, int total) throws IOException {
    write("Página " + number + " de " + total, LEFT, 15);
    return this;
  }

  SmallPdf line(String text) throws IOException {
    y -= 2 * LEADING;
    write(text, LEFT, y);
    y -= LEADING;
    return this;
  }

  /**
   * Bars part the cells, and a tilde breaks a cell's line. A cell "^" is merged with the one above.
   */
  SmallPdf row(String text) throws IOException {
    String[] cells = text.split("\\|", -1);
    float bottom = y - 4 * LEADING;
    for (int column = 0; column < cells.length; column++) {
      float x = LEFT + column * COLUMN;
      stroke(x, y, x, bottom);
      stroke(x + COLUMN, y, x + COLUMN, bottom);
      if (!cells[column].equals("^")) {
        stroke(x, y, x + COLUMN, y);
        float baseline = y;
        for (String line : cells[column].split("~", -1)) {
          baseline -= LEADING;
          write(line, x + 4, baseline);
        }
      }
    }
    y = bottom;
    return this;
  }

  SmallPdf strikeLastRow() throws IOException {
    stroke(LEFT + 4, y + 3 * LEADING + 2.5f, LEFT + 60, y + 3 * LEADING + 2.5f);
    return this;
  }

  SmallPdf picture() throws IOException {
    y -= 60;
    BufferedImage image = new BufferedImage(40, 10, BufferedImage.TYPE_INT_RGB);
    page.drawImage(LosslessFactory.createFromImage(document, image), LEFT, y, 200, 50);
    return this;
  }

  /** As OCR writes over a scan. */
  SmallPdf invisibly() throws IOException {
    page.setRenderingMode(RenderingMode.NEITHER);
    return this;
  }

  Path save(Path file) throws IOException {
    page.close();
    document.save(file.toFile());
    document.close();
    return file;
  }

  private void write(String text, float x, float baseline) throws IOException {
    page.beginText();
    page.setFont(font, 8);
    page.newLineAtOffset(x, baseline);
    page.showText(text);
    page.endText();
  }

  private void stroke(float fromX, float fromY, float toX, float toY) throws IOException {
    page.moveTo(fromX, fromY);
    page.lineTo(toX, toY);
    page.stroke();
  }
}
