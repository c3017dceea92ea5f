package co.baluarte.internal.margin;

import co.baluarte.internal.book.BlockBuilder;
import co.baluarte.internal.book.Contracts;
import co.baluarte.internal.book.DayCensus;
import co.baluarte.internal.book.Members;
import co.baluarte.internal.book.PositionBlock;
import co.baluarte.internal.conf.Settings;
import co.baluarte.internal.diagnosis.Diagnosis;
import co.baluarte.internal.input.MemberRow;
import co.baluarte.internal.input.PositionRow;
import co.baluarte.internal.market.Prices;
import co.baluarte.internal.rulebook.Rulebook;
import java.time.LocalDate;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** A book small enough to hold in one JVM. */
public record InMemoryBook(BookFacts facts, List<PositionBlock> blocks) {
  public static InMemoryBook of(
      List<PositionRow> positions,
      Contracts contracts,
      List<MemberRow> members,
      Prices prices,
      Rulebook rulebook,
      Settings settings,
      Diagnosis diagnosis) {
    BlockBuilder builder = new BlockBuilder();
    positions.forEach(builder);
    List<PositionBlock> blocks = builder.finish();
    NavigableMap<LocalDate, DayCensus> census = new TreeMap<>(builder.census());
    return new InMemoryBook(
        new BookFacts(
            census,
            contracts,
            Members.of(members, census.values(), diagnosis),
            prices,
            rulebook,
            settings),
        blocks);
  }

  public DayAccounts accounts(LocalDate date, Diagnosis diagnosis) {
    Optional<LocalDate> previous = facts.previous(date);
    return DayAccounts.of(
        date,
        previous.isPresent(),
        blocks.stream()
            .filter(
                block -> block.date().equals(date) || block.date().equals(previous.orElse(date)))
            .toList(),
        diagnosis);
  }
}
