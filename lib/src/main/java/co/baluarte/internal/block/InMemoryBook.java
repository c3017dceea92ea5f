package co.baluarte.internal.block;

import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.method.book.Contracts;
import co.baluarte.internal.method.book.DayHoldings;
import co.baluarte.internal.method.book.HouseRecords;
import co.baluarte.internal.method.book.Members;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.margin.DayAccounts;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.model.MemberRow;
import co.baluarte.internal.method.model.PositionRow;
import co.baluarte.internal.method.model.Settings;
import co.baluarte.internal.method.rulebook.Rulebook;
import java.time.LocalDate;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** A book small enough to hold in one JVM. */
public record InMemoryBook(BookOutline outline, List<PositionBlock> blocks) {
  public static InMemoryBook of(
      List<PositionRow> positions,
      Contracts contracts,
      List<MemberRow> members,
      Prices prices,
      Rulebook rulebook,
      Settings settings,
      Diagnosis diagnosis) {
    BlockBuilder builder = BlockBuilder.of(positions);
    List<PositionBlock> blocks = builder.finish();
    NavigableMap<LocalDate, DayHoldings> heldByDate = new TreeMap<>(builder.heldByDate());
    Members checked = Members.of(members, heldByDate.values(), diagnosis);
    return new InMemoryBook(
        new BookOutline(
            heldByDate, contracts, checked, prices, rulebook, settings, HouseRecords.NONE),
        blocks);
  }

  public DayAccounts accounts(LocalDate date, Diagnosis diagnosis) {
    Optional<LocalDate> previous = outline.previous(date);
    List<LocalDate> dates = List.of(date, previous.orElse(date));
    List<PositionBlock> own =
        blocks.stream().filter(block -> dates.contains(block.date())).toList();
    return GatheredAccounts.withPreviousDay(date, previous.isPresent(), own, diagnosis);
  }
}
