package co.baluarte.internal.input.bulletin.page;

import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.pdfbox.contentstream.PDFGraphicsStreamEngine;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.util.Matrix;
import org.apache.pdfbox.util.Vector;

/** What one page of a PDF draws: its letters, straight lines and pictures. */
final class PageInk extends PDFGraphicsStreamEngine {
  /** Equal on two pages if it is the same picture in the same place, as a letterhead is. */
  record Picture(long top, int width, int height) {}

  /** Word draws a border as a filled box. One thicker than this is shading. */
  private static final double THICKEST_BORDER = 3;

  final List<Glyph> glyphs = new ArrayList<>();
  final List<Stroke> level = new ArrayList<>();
  final List<Stroke> upright = new ArrayList<>();
  final List<Picture> pictures = new ArrayList<>();

  private final AffineTransform asShown;
  private final List<List<Point2D>> path = new ArrayList<>();
  private Point2D pen = new Point2D.Float();

  private PageInk(PDPage page) {
    super(page);
    asShown = AffineTransform.getQuadrantRotateInstance(page.getRotation() / 90);
    asShown.scale(1, -1);
  }

  static PageInk of(PDPage page) throws IOException {
    PageInk ink = new PageInk(page);
    ink.processPage(page);
    return ink;
  }

  @Override
  protected void showGlyph(Matrix matrix, PDFont font, int code, Vector advance) {
    String text = Objects.requireNonNullElse(font.toUnicode(code), "\ufffd");
    Point2D start = shown(matrix.transformPoint(0, 0));
    Point2D end = shown(matrix.transformPoint(advance.getX(), 0));
    // Invisible text is what OCR lays over a scan, and text on its side is a stamp in the margin.
    boolean visible = getGraphicsState().getTextState().getRenderingMode() != RenderingMode.NEITHER;
    if (visible && Math.abs(end.getY() - start.getY()) < 0.1 && !text.matches("[\\s\\p{Z}]*")) {
      double size = start.distance(shown(matrix.transformPoint(0, 1)));
      glyphs.add(new Glyph(text, start.getX(), end.getX() - start.getX(), start.getY(), size));
    }
  }

  @Override
  public void drawImage(PDImage image) {
    Matrix matrix = getGraphicsState().getCurrentTransformationMatrix();
    long top = Math.round(shown(matrix.transformPoint(0, 1)).getY());
    pictures.add(new Picture(top, image.getWidth(), image.getHeight()));
  }

  @Override
  public void appendRectangle(Point2D first, Point2D second, Point2D third, Point2D fourth) {
    path.add(
        new ArrayList<>(
            List.of(shown(first), shown(second), shown(third), shown(fourth), shown(first))));
  }

  @Override
  public void moveTo(float x, float y) {
    path.add(new ArrayList<>());
    lineTo(x, y);
  }

  @Override
  public void lineTo(float x, float y) {
    pen = new Point2D.Float(x, y);
    if (!path.isEmpty()) {
      path.get(path.size() - 1).add(shown(pen));
    }
  }

  @Override
  public void curveTo(float x1, float y1, float x2, float y2, float x3, float y3) {
    moveTo(x3, y3);
  }

  @Override
  public Point2D getCurrentPoint() {
    return pen;
  }

  @Override
  public void closePath() {
    if (!path.isEmpty()) {
      List<Point2D> last = path.get(path.size() - 1);
      last.add(last.get(0));
    }
  }

  @Override
  public void endPath() {
    path.clear();
  }

  @Override
  public void strokePath() {
    for (List<Point2D> points : path) {
      for (int at = 1; at < points.size(); at++) {
        keepIfThin(new Line2D.Double(points.get(at - 1), points.get(at)).getBounds2D());
      }
    }
    endPath();
  }

  @Override
  public void fillPath(int windingRule) {
    for (List<Point2D> points : path) {
      Rectangle2D box = new Line2D.Double(points.get(0), points.get(0)).getBounds2D();
      points.forEach(box::add);
      keepIfThin(box);
    }
    endPath();
  }

  @Override
  public void fillAndStrokePath(int windingRule) {
    strokePath();
  }

  @Override
  public void clip(int windingRule) {
    // A clip draws nothing.
  }

  @Override
  public void shadingFill(COSName name) {
    // Shading is no border.
  }

  private void keepIfThin(Rectangle2D box) {
    if (box.getHeight() <= THICKEST_BORDER && box.getWidth() > THICKEST_BORDER) {
      level.add(new Stroke(box.getCenterY(), box.getMinX(), box.getMaxX()));
    } else if (box.getWidth() <= THICKEST_BORDER && box.getHeight() > THICKEST_BORDER) {
      upright.add(new Stroke(box.getCenterX(), box.getMinY(), box.getMaxY()));
    }
  }

  private Point2D shown(Point2D point) {
    return asShown.transform(point, new Point2D.Double());
  }
}
