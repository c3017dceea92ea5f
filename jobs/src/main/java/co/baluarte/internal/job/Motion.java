package co.baluarte.internal.job;

import co.baluarte.internal.input.cell.DecimalMark;
import co.baluarte.internal.input.cell.Numeral;
import co.baluarte.internal.input.conf.Aliases;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Spelling;
import co.baluarte.internal.method.hedge.Approval;
import co.baluarte.internal.method.hedge.HedgePair;
import co.baluarte.internal.method.hedge.HedgeRatio;
import co.baluarte.internal.method.rulebook.GeneralTerms;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * What a committee decided on a month's pack. A pair is written {@code LEG/HEDGE}.
 *
 * @param reconsidered pairs whose new delta is approved although it was rejected before
 * @param credits each like {@code LEG/HEDGE=45%}
 * @param from null for the month's first business day
 */
public record Motion(
    YearMonth month,
    String by,
    String minutes,
    List<String> rejected,
    List<String> reconsidered,
    List<String> credits,
    @Nullable LocalDate from) {

  record BlankApprover() implements Refusal {}

  record StartsBeforeMonth(LocalDate from, YearMonth month) implements Refusal {}

  record DeltaNotProposed(String pair, YearMonth month, List<String> proposed) implements Refusal {}

  record PairWithoutCredit(String pair, List<Message> hint) implements Refusal {}

  record CreditUnreadable(String text) implements Refusal {}

  record DecidedTwice(String pair) implements Refusal {}

  /**
   * The pairs whose new delta is approved, those whose new delta is rejected, and the new credits.
   */
  record Changes(
      List<HedgeRatio> approved, List<HedgeRatio> rejected, Map<HedgeRatio, Double> credits) {}

  public Motion {
    if (by.isBlank() || minutes.isBlank()) {
      throw new BlankApprover().exception();
    }
    if (from != null && from.isBefore(month.atDay(1))) {
      throw new StartsBeforeMonth(from, month).exception();
    }
    by = StringUtils.normalizeSpace(by);
    minutes = StringUtils.normalizeSpace(minutes);
  }

  /** Takes the month's ratios and the decisions so far. A pair's name covers both segments. */
  Changes on(List<HedgeRatio> ratios, List<Approval> earlier, Aliases aliases, GeneralTerms terms) {
    BiFunction<String, List<HedgeRatio>, List<HedgeRatio>> named =
        (name, among) -> {
          List<String> tickers =
              Arrays.stream(name.split("/", -1)).map(String::strip).map(aliases::ticker).toList();
          return among.stream()
              .filter(row -> HedgePair.isCalled(row.leg(), row.hedge(), tickers, terms))
              .toList();
        };
    List<HedgeRatio> proposed = ratios.stream().filter(HedgeRatio::drifted).toList();
    List<HedgeRatio> refused = proposedOf(rejected, proposed, named);
    List<HedgeRatio> reopened = proposedOf(reconsidered, proposed, named);
    refused.stream()
        .filter(reopened::contains)
        .findFirst()
        .ifPresent(
            row -> {
              throw new DecidedTwice(row.pair()).exception();
            });
    List<HedgeRatio> approved =
        proposed.stream()
            .filter(row -> !refused.contains(row))
            .filter(
                row -> reopened.contains(row) || Approval.standingRejection(earlier, row).isEmpty())
            .toList();
    return new Changes(
        approved,
        refused,
        newCredits(ratios.stream().filter(row -> row.credit() > 0).toList(), named));
  }

  private List<HedgeRatio> proposedOf(
      List<String> names,
      List<HedgeRatio> proposed,
      BiFunction<String, List<HedgeRatio>, List<HedgeRatio>> named) {
    for (String name : names) {
      if (named.apply(name, proposed).isEmpty()) {
        throw new DeltaNotProposed(
                name, month, proposed.isEmpty() ? List.of("-") : namesOf(proposed))
            .exception();
      }
    }
    return names.stream().flatMap(name -> named.apply(name, proposed).stream()).distinct().toList();
  }

  private Map<HedgeRatio, Double> newCredits(
      List<HedgeRatio> credited, BiFunction<String, List<HedgeRatio>, List<HedgeRatio>> named) {
    Map<HedgeRatio, Double> chosen = new LinkedHashMap<>();
    for (String text : credits) {
      String name = StringUtils.substringBefore(text, '=');
      double credit = fraction(StringUtils.substringAfter(text, '=').strip());
      if (!(credit >= 0 && credit <= 1)) {
        throw new CreditUnreadable(text).exception();
      }
      List<HedgeRatio> pairs = named.apply(name, credited);
      if (pairs.isEmpty()) {
        throw new PairWithoutCredit(name, Spelling.hint(name, namesOf(credited))).exception();
      }
      for (HedgeRatio pair : pairs) {
        if (chosen.put(pair, credit) != null) {
          throw new DecidedTwice(pair.pair()).exception();
        }
      }
    }
    chosen.entrySet().removeIf(pair -> pair.getKey().credit() == pair.getValue());
    return chosen;
  }

  /** A credit is at most 1, so a comma can only be the decimal mark. NaN if it is no number. */
  private static double fraction(String text) {
    Numeral numeral = Numeral.of(text.replace(',', '.'));
    return numeral == null ? Double.NaN : numeral.value(DecimalMark.POINT);
  }

  private static List<String> namesOf(List<HedgeRatio> pairs) {
    return pairs.stream().map(HedgeRatio::pair).distinct().sorted().toList();
  }
}
