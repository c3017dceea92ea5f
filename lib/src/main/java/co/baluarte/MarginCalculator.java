package co.baluarte;

import co.baluarte.internal.block.InMemoryBook;
import co.baluarte.internal.check.doubt.DayDoubts;
import co.baluarte.internal.check.doubt.Materiality;
import co.baluarte.internal.check.doubt.OpenBook;
import co.baluarte.internal.check.quality.BookBalance;
import co.baluarte.internal.check.quality.CheckedPlanner;
import co.baluarte.internal.check.quality.PanelAudit;
import co.baluarte.internal.check.quality.SeriesAudit;
import co.baluarte.internal.input.InputReader;
import co.baluarte.internal.input.InputSources;
import co.baluarte.internal.input.LoadedPrices;
import co.baluarte.internal.input.conf.Closures;
import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.input.conf.SettingsReader;
import co.baluarte.internal.input.edition.EditionLibrary;
import co.baluarte.internal.input.file.ReadOptions;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.input.table.ObjectRowMapper;
import co.baluarte.internal.method.book.Contracts;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.margin.AccountMargins;
import co.baluarte.internal.method.margin.MarginModel;
import co.baluarte.internal.method.margin.Valuation;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.model.DeltaSource;
import co.baluarte.internal.method.model.PositionRow;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.model.Settings;
import co.baluarte.internal.method.pricing.ContractMoves;
import co.baluarte.internal.method.rulebook.Rulebook;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Margins one account in this JVM, with no Spark, under the shipped rulebook, and the settings of
 * its data folder.
 *
 * <pre>{@code
 * MarginCalculator calculator = MarginCalculator.load(Path.of("data"));
 * long pesos = calculator.margin(LocalDate.of(2023, 6, 9), Map.of("ECOPETROL", 10_000)).equities();
 * }</pre>
 *
 * <p>It is immutable, so load it once and share it.
 */
public final class MarginCalculator {
  record ClosedDate(LocalDate date) implements Refusal {}

  record NoPricesInFolder(String folder) implements Refusal {}

  private static final List<String> COLUMNS =
      List.of("date", "member", "account", "instrument", "quantity");

  /**
   * An account's margin in each segment, in pesos. The segments do not offset each other.
   *
   * @param warnings what may make a figure wrong, such as a stale price; the most important first
   */
  public record Margin(long derivatives, long equities, List<String> warnings) {
    public Margin {
      warnings = List.copyOf(warnings);
    }
  }

  private final Rulebook rulebook;
  private final Settings settings;
  private final Diagnosis loaded = new Diagnosis();
  private final PanelAudit panel;
  private final Contracts contracts;
  private final Prices prices;
  private final ObjectRowMapper<PositionRow> mapper;

  private MarginCalculator(InputSources sources) {
    Conf conf = sources.conf();
    rulebook = new EditionLibrary(conf, List.of(), List.of());
    settings = SettingsReader.load(conf, List.of(), List.of());
    InputReader reader = new InputReader(sources, ReadOptions.DEFAULT, Map.of());

    contracts = new Contracts(reader.readAll(InputKind.CONTRACTS, loaded), loaded);
    LoadedPrices read = LoadedPrices.read(reader, Closures.calendar(conf), loaded);
    prices = read.prices();
    panel = read.panel();
    mapper = new ObjectRowMapper<>(InputKind.POSITIONS, "positions", COLUMNS, conf, loaded);
    loaded.refuseIfProblems();
  }

  /**
   * Reads the prices, contracts and events of a folder laid out as for {@code --data}.
   *
   * @throws RefusedException if it has no prices, or any of the three has faults
   */
  public static MarginCalculator load(Path dataFolder) {
    InputSources sources = InputSources.of(dataFolder.toString(), Map.of());
    if (!sources.has(InputKind.PRICES)) {
      throw new NoPricesInFolder(dataFolder.toString()).exception();
    }
    return new MarginCalculator(sources);
  }

  /**
   * The margin of an account that holds these signed quantities, by instrument. One that is not
   * among the contracts is a share in the cash market. Large positions are measured on the same
   * quantities.
   *
   * @throws RefusedException if the day is closed, or an instrument has no price or no parameters
   */
  public Margin margin(LocalDate date, Map<String, ? extends Number> positions) {
    if (date.isBefore(BusinessCalendar.FIRST.plusYears(2))
        || date.isAfter(BusinessCalendar.LAST.minusYears(2))
        || !prices.calendar().isBusinessDay(date)) {
      throw new ClosedDate(date).exception();
    }
    Diagnosis diagnosis = new Diagnosis();
    diagnosis.addAll(loaded);
    List<PositionRow> rows = new ArrayList<>();
    new TreeMap<>(positions)
        .forEach(
            (instrument, quantity) ->
                mapper.read(
                    new Object[] {date, "member", "account", instrument, quantity},
                    0,
                    rows::add,
                    diagnosis));
    InMemoryBook book =
        InMemoryBook.of(rows, contracts, List.of(), prices, rulebook, settings, diagnosis);
    List<MarginModel> models =
        rows.isEmpty()
            ? List.of()
            : new CheckedPlanner(book.outline())
                .plan(Valuation.on(date, null, DeltaSource.PUBLISHED), diagnosis);
    diagnosis.refuseIfProblems();
    Map<Segment, Long> pesos = new EnumMap<>(Segment.class);
    for (MarginModel model : models) {
      new AccountMargins(model, book.accounts(date, diagnosis))
          .forEach(account -> pesos.put(model.segment(), account.margin()));
    }
    for (MarginModel model : models) {
      Materiality materiality =
          Materiality.of(settings, pesos.getOrDefault(model.segment(), 0L), Double.MAX_VALUE);
      DayDoubts.onPrices(OpenBook.of(model, book.outline()), materiality).forEach(diagnosis::add);
    }
    return new Margin(
        pesos.getOrDefault(Segment.DERIVATIVES, 0L),
        pesos.getOrDefault(Segment.EQUITIES, 0L),
        warnings(date, models, diagnosis));
  }

  private List<String> warnings(LocalDate date, List<MarginModel> models, Diagnosis diagnosis) {
    panel.report(date, diagnosis);
    ContractMoves market = new ContractMoves(prices, settings.history().trmLag());
    models.stream()
        .flatMap(model -> model.held().all().stream())
        .flatMap(contract -> market.seriesOf(contract).stream())
        .distinct()
        .filter(prices.instruments()::contains)
        .forEach(
            series ->
                SeriesAudit.check(
                        prices.history(series),
                        prices.calendar().dayOnOrBefore(date),
                        prices.calendar())
                    .forEach(diagnosis::add));
    return diagnosis.findings().stream()
        .filter(Finding::isWarning)
        // One account is never a whole book.
        .filter(finding -> !(finding.observation() instanceof BookBalance.UnbalancedBook))
        .map(Finding::english)
        .distinct()
        .toList();
  }
}
