package co.baluarte.internal.input.edition;

import co.baluarte.internal.input.conf.Aliases;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.rulebook.GeneralTerms;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Turns the tables of a general edition into checked values, or refuses it with every fault. */
final class TermsReader {
  record NotOneRow(String word, int rows) implements Refusal {}

  private enum Term implements Coded {
    DELTA_WINDOW_DAYS,
    DELIVERY_WEEK,
    LAST_TRADING_DAYS,
    SHARE_COLLATERAL_LIMIT,
    LEAST_STRESS_RATIO
  }

  private enum Tracks implements Coded {
    INDEX,
    OTHER
  }

  private TermsReader() {}

  static GeneralTerms read(EditionFolder folder, Aliases aliases) {
    Diagnosis diagnosis = new Diagnosis();
    folder.expect(List.of(RuleTable.TERMS, RuleTable.FUNDS), diagnosis);
    Map<Term, List<RuleRow>> terms =
        rowsBy(folder.rows(RuleTable.TERMS, diagnosis), "term", Term.class);
    List<RuleRow> funds = folder.rows(RuleTable.FUNDS, diagnosis);
    List<RuleRow> indexFunds =
        rowsBy(funds, "tracks", Tracks.class).getOrDefault(Tracks.INDEX, List.of());
    diagnosis.refuseIfProblems();

    Function<Term, RuleRow> row =
        term -> only(terms.getOrDefault(term, List.of()), term, folder, RuleTable.TERMS);
    GeneralTerms read =
        new GeneralTerms(
            folder.id(diagnosis),
            aliases.ticker(
                only(indexFunds, Tracks.INDEX, folder, RuleTable.FUNDS).require("underlying")),
            funds.stream().map(fund -> aliases.ticker(fund.require("underlying"))).toList(),
            row.apply(Term.DELTA_WINDOW_DAYS).whole("value", 20, 2520),
            row.apply(Term.DELIVERY_WEEK).whole("value", 1, 4),
            row.apply(Term.LAST_TRADING_DAYS).whole("value", 0, 20),
            row.apply(Term.SHARE_COLLATERAL_LIMIT).required("value", 0, 1),
            row.apply(Term.LEAST_STRESS_RATIO).required("value", 1, 5));
    diagnosis.refuseIfProblems();
    return read;
  }

  private static <E extends Enum<E> & Coded> Map<E, List<RuleRow>> rowsBy(
      List<RuleRow> rows, String column, Class<E> type) {
    Map<E, List<RuleRow>> byWord = new EnumMap<>(type);
    for (RuleRow row : rows) {
      row.choice(column, type)
          .ifPresent(word -> byWord.computeIfAbsent(word, key -> new ArrayList<>()).add(row));
    }
    return byWord;
  }

  private static RuleRow only(
      List<RuleRow> rows, Coded word, EditionFolder folder, RuleTable table) {
    if (rows.size() != 1) {
      Origin file = Origin.of(folder.name() + "/" + table.fileName());
      throw new NotOneRow(word.code(), rows.size()).at(file).exception();
    }
    return rows.get(0);
  }
}
