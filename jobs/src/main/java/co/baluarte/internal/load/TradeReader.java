package co.baluarte.internal.load;

import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.input.table.ObjectRowMapper;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.model.PositionRow;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads what-if trades by the rules of a positions file. Each has its place in the list for a line.
 */
public final class TradeReader {
  private static final List<String> COLUMNS =
      List.of("date", "member", "account", "instrument", "quantity", "market");

  private final ObjectRowMapper<PositionRow> mapper;

  public TradeReader(Conf conf) {
    Diagnosis diagnosis = new Diagnosis();
    mapper = new ObjectRowMapper<>(InputKind.POSITIONS, "what-if trades", COLUMNS, conf, diagnosis);
    diagnosis.refuseIfProblems();
  }

  public List<PositionRow> read(List<Trade> trades, LocalDate date, Diagnosis diagnosis) {
    List<PositionRow> rows = new ArrayList<>();
    long number = 0;
    for (Trade trade : trades) {
      Object[] cells = {
        date, trade.member(), trade.account(), trade.instrument(), trade.quantity(), trade.market()
      };
      mapper.read(cells, ++number, rows::add, diagnosis);
    }
    return rows;
  }
}
