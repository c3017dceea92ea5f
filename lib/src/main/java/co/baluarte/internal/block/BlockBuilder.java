package co.baluarte.internal.block;

import co.baluarte.internal.method.book.DayHoldings;
import co.baluarte.internal.method.book.Holding;
import co.baluarte.internal.method.model.AccountType;
import co.baluarte.internal.method.model.Market;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.PositionRow;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Packs a stream of position rows into blocks, one for each date and file, and counts them. */
public final class BlockBuilder implements Consumer<PositionRow> {
  private record Code(int number, int hash, DayHoldings.Tally tally) {}

  private record Source(LocalDate date, String file) {}

  private final Map<Source, Open> open = new LinkedHashMap<>();
  private final NavigableMap<LocalDate, DayHoldings> heldByDate = new TreeMap<>();
  private final FileSamples samples = new FileSamples();
  private @Nullable Open current;

  public static BlockBuilder of(List<PositionRow> rows) {
    BlockBuilder builder = new BlockBuilder();
    rows.forEach(builder);
    return builder;
  }

  @Override
  public void accept(PositionRow row) {
    Open block = current;
    if (block == null
        || !block.block.date.equals(row.date())
        || !block.block.file.equals(row.origin().file())) {
      block =
          open.computeIfAbsent(
              new Source(row.date(), row.origin().file()), source -> start(source, row.origin()));
      current = block;
    }
    block.add(row);
  }

  private Open start(Source source, Origin first) {
    DayHoldings day = heldByDate.computeIfAbsent(source.date(), date -> new DayHoldings());
    return new Open(
        new PositionBlock(source.date(), source.file()), day, samples.of(source.date(), first));
  }

  /** The blocks. No row may be added afterwards. */
  public List<PositionBlock> finish() {
    open.values().forEach(block -> block.block.trim());
    return open.values().stream().map(block -> block.block).toList();
  }

  public NavigableMap<LocalDate, DayHoldings> heldByDate() {
    return heldByDate;
  }

  public FileSamples samples() {
    return samples;
  }

  private static final class Open {
    private final PositionBlock block;
    private final DayHoldings day;
    private final RowSample sample;
    private final Map<String, Integer> members = new HashMap<>();
    private final Map<Holding, Code> holdings = new HashMap<>();

    /** Most rows name only an instrument, and are looked up without making a key. */
    private final Map<String, Code> plainHoldings = new HashMap<>();

    private String member = "";
    private String account = "";
    private @Nullable AccountType type;
    private int accountHash;

    Open(PositionBlock block, DayHoldings day, RowSample sample) {
      this.block = block;
      this.sample = sample;
      this.day = day;
    }

    void add(PositionRow row) {
      if (row.accountType() != type
          || !row.account().equals(account)
          || !row.member().equals(member)) {
        member = row.member();
        account = row.account();
        type = row.accountType();
        accountHash = Hashes.ofAccount(member, account);
        int line = (int) Math.min(Integer.MAX_VALUE, row.origin().line());
        block.startRun(memberCode(row), account, type == AccountType.HOUSE, line);
      }
      Code code = holdingCode(row);
      code.tally().add(row, accountHash);
      sample.add(accountHash, code.hash());
      long terms = 2L * code.hash() + (type == AccountType.HOUSE ? 1 : 0);
      day.addToFingerprint(
          Hashes.ofRow(
              accountHash,
              Double.isNaN(row.tradePrice()) ? terms : Hashes.with(terms, row.tradePrice()),
              row.quantity()));
      block.addRow(code.number(), row.quantity(), row.tradePrice());
    }

    private int memberCode(PositionRow row) {
      Integer code = members.get(row.member());
      if (code == null) {
        code = members.size();
        members.put(row.member(), code);
        block.members.add(row.member());
        day.addMember(row.member(), row.origin());
      }
      return code;
    }

    private Code holdingCode(PositionRow row) {
      boolean plain = row.market() == Market.CASH && row.settlementDate() == null;
      Code code = plain ? plainHoldings.get(row.instrument()) : holdings.get(Holding.of(row));
      if (code == null) {
        Holding holding = Holding.of(row);
        int hash = Objects.hash(row.instrument(), row.market().name(), row.settlementDate());
        code = new Code(block.holdings.size(), hash, day.tally(holding, row.origin()));
        block.holdings.add(holding);
        if (plain) {
          plainHoldings.put(row.instrument(), code);
        } else {
          holdings.put(holding, code);
        }
      }
      return code;
    }
  }
}
