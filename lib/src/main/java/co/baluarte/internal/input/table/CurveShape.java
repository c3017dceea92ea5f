package co.baluarte.internal.input.table;

import co.baluarte.internal.input.cell.Cells;
import co.baluarte.internal.input.cell.DecimalMark;
import co.baluarte.internal.input.cell.Numeral;
import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.method.finding.Code;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Note;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.model.CurveName;
import co.baluarte.internal.method.model.CurvePoint;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.Tenor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tells a long table of curves from a wide one, whose headers name the points, and finds the rates'
 * unit.
 */
record CurveShape(Heading heading, TableSource source, Diagnosis diagnosis) {
  record RatesLeftOut(List<String> columns) implements Note {}

  record CurveFromName(String curve) implements Note {}

  @Code("style_assumed")
  record PerCentAssumed(String cell) implements Note {}

  record UnknownCurveColumn() implements Refusal {}

  /**
   * Completes the fixed values, takes what it accounts for out of {@code unknown}, and gives a wide
   * table's points.
   */
  List<Layout.Rates> settle(
      Map<Column, Integer> columns, Map<Column, String> fixed, List<Integer> unknown) {
    if (columns.containsKey(Column.RATE)
        || columns.containsKey(Column.TENOR)
        || columns.containsKey(Column.CURVE)) {
      if (!columns.containsKey(Column.CURVE) && !fixed.containsKey(Column.CURVE)) {
        curveOfFile().ifPresent(curve -> fixed.put(Column.CURVE, curve.name()));
      }
      return List.of();
    }
    List<Layout.Rates> rates = new ArrayList<>();
    List<String> leftOut = new ArrayList<>();
    for (int index : List.copyOf(unknown)) {
      String name = heading.names().get(index);
      Optional<Tenor> tenor = CurveWords.tenorWithin(name);
      if (tenor.isEmpty()) {
        continue;
      }
      unknown.remove(Integer.valueOf(index));
      if (CurveWords.namesOtherRate(name) || !tenor.get().isUsed()) {
        leftOut.add(Text.shown(name.substring(Math.max(0, name.length() - 50))));
      } else {
        curveOfColumn(name)
            .ifPresent(
                curve -> rates.add(new Layout.Rates(new CurvePoint(curve, tenor.get()), index)));
      }
    }
    if (!leftOut.isEmpty()) {
      diagnosis.add(new RatesLeftOut(leftOut).about(origin()));
    }
    return rates;
  }

  /**
   * Since 2010 the curves have stayed between 1% and 16%, so bare numbers that are mostly 1 or more
   * are in per cent.
   */
  boolean isPerCent(Map<Column, Integer> columns) {
    List<String> bare =
        IntStream.range(0, heading.names().size())
            .filter(index -> !heading.names().get(index).contains("%"))
            .filter(
                index ->
                    columns.containsKey(Column.RATE)
                        ? columns.get(Column.RATE) == index
                        : CurveWords.tenorWithin(heading.names().get(index)).isPresent())
            .boxed()
            .flatMap(this::bareNumbers)
            .toList();
    boolean perCent = Sample.mostly(bare, CurveShape::isOneOrMore);
    if (perCent) {
      diagnosis.add(new PerCentAssumed(Text.shown(bare.get(0))).about(origin()));
    }
    return perCent;
  }

  /** By its value under either mark, since 7.3E-02 starts like 7.3. */
  private static boolean isOneOrMore(String text) {
    Numeral numeral = Numeral.of(text);
    return numeral != null
        && Arrays.stream(DecimalMark.values()).anyMatch(mark -> numeral.value(mark) >= 1);
  }

  private Stream<String> bareNumbers(int index) {
    return heading.rows().stream()
        .filter(row -> row.type(index) != Cells.Type.PERCENT)
        .map(row -> row.text(index))
        .filter(text -> Sample.isNumber(text) && !text.contains("%"));
  }

  /**
   * Only a header that is a bare tenor takes the file's curve: any other words may name another
   * rate.
   */
  private Optional<CurveName> curveOfColumn(String name) {
    Optional<CurveName> curve =
        CurveWords.curveWithin(name)
            .or(() -> CurveWords.tenor(Text.outsideBrackets(name)).flatMap(bare -> curveOfFile()));
    if (curve.isEmpty()) {
      diagnosis.add(new UnknownCurveColumn().at(origin(), Text.shown(name), ""));
    }
    return curve;
  }

  private Optional<CurveName> curveOfFile() {
    if (source.titles().stream().anyMatch(CurveWords::namesOtherRate)) {
      return Optional.empty();
    }
    Optional<CurveName> curve =
        source.titles().stream()
            .flatMap(title -> CurveWords.curveWithin(title).stream())
            .findFirst();
    curve.ifPresent(found -> diagnosis.add(new CurveFromName(found.name()).about(origin())));
    return curve;
  }

  private Origin origin() {
    return new Origin(source.name(), heading.line());
  }
}
