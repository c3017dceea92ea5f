package co.baluarte.internal.job;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.input.edition.AmendedOffsets;
import co.baluarte.internal.input.edition.EditionFiles;
import co.baluarte.internal.input.edition.EditionFolder;
import co.baluarte.internal.input.edition.EditionLibrary;
import co.baluarte.internal.input.edition.RuleTable;
import co.baluarte.internal.load.Rules;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.hedge.Approval;
import co.baluarte.internal.method.hedge.HedgePair;
import co.baluarte.internal.method.hedge.HedgeRatio;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.method.rulebook.GeneralTerms;
import co.baluarte.internal.method.rulebook.Rulebook;
import co.baluarte.internal.method.rulebook.RulebookPart;
import co.baluarte.internal.store.kept.Scratch;
import co.baluarte.internal.store.record.DoubtCase;
import co.baluarte.internal.store.record.Run;
import co.baluarte.internal.store.record.RunWriter;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.StoredFinding;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.TableOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.MessageFormat;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * Puts a month's stored deltas in force: prices the decision, records it, and writes its editions.
 */
public final class ApprovalJob implements AutoCloseable {

  record NoDeltasToApprove(YearMonth month) implements Refusal {}

  record NothingToApprove(YearMonth month) implements Refusal {}

  record PackOnOtherRules(YearMonth month, Segment segment) implements Refusal {}

  record DoubtOnDelta(String pair, String code, String subject) implements Refusal {}

  record EditionDateTaken(String folder, LocalDate date) implements Refusal {}

  record PairNotYetInForce(String pair, Segment segment, LocalDate from, LocalDate edition)
      implements Refusal {}

  record RulebookUnwritable(String folder) implements Refusal {}

  record EditionWillBeReplaced(Segment segment, LocalDate date) implements Line {}

  record DeltasOfLaterEdition(Segment segment, LocalDate from, List<String> pairs)
      implements Line {}

  record DaysToRunAgain(int days, LocalDate first, LocalDate last) implements Line {}

  public static final String COMMAND = "approve";

  /** How an approved edition's title begins. Packs know it by this. */
  public static final String TITLE = "APPROVED for {0} by {1}, in the minutes: {2}";

  /**
   * A decision that is ready to be recorded.
   *
   * @param before the month's pairs under the editions that are amended
   * @param after the same under the new editions
   * @param folders where those go
   * @param consequences what the user must do next
   */
  public record Decided(
      List<Approval> rows,
      List<HedgeRatio> before,
      List<HedgeRatio> after,
      GeneralTerms terms,
      Map<EditionFolder, Map<RuleTable, byte[]>> folders,
      List<Message> consequences,
      boolean synthetic) {}

  private final Motion motion;
  private final Store store;
  private final BiFunction<Rulebook, Rulebook, ApprovalEffect> effects;
  private final Rules rules;
  private final EditionLibrary library;
  private final Path rulebookFolder;
  private final LocalDate from;

  private final Scratch scratch;

  /** {@code rulebookFolder} is the data folder's, and need not exist yet. */
  ApprovalJob(
      Motion motion,
      Rules rules,
      EditionLibrary library,
      Store store,
      Path rulebookFolder,
      ApprovalEffect.Pricer pricer) {
    this.motion = motion;
    this.store = store;
    this.rulebookFolder = rulebookFolder;
    this.rules = rules;
    this.library = library;
    from =
        Objects.requireNonNullElse(
            motion.from(),
            rules.calendar().date(rules.calendar().dayOnOrAfter(motion.month().atDay(1))));
    effects = (before, after) -> new ApprovalEffect(pricer, motion.month(), from, before, after);
    scratch = Scratch.beside(store.location(), false);
  }

  /** Checks the decision and prices it. It writes nothing that lasts. */
  public Decided decide() {
    Partitions slice = Partitions.on(motion.month().atDay(1));
    List<HedgeRatio> ratios = store.read(Tables.HEDGE_RATIOS, slice);
    if (ratios.isEmpty()) {
      throw new NoDeltasToApprove(motion.month()).exception();
    }
    requireSameRules(ratios);
    GeneralTerms terms = library.terms(from);
    Motion.Changes changes =
        motion.on(
            ratios,
            store.read(Tables.APPROVALS, Partitions.between(LocalDate.MIN, slice.to())),
            rules.aliases(),
            terms);
    if (changes.approved().isEmpty()
        && changes.rejected().isEmpty()
        && changes.credits().isEmpty()) {
      throw new NothingToApprove(motion.month()).exception();
    }
    requireNoDoubt(changes.approved());

    boolean synthetic = store.writerOf(Tables.HEDGE_RATIOS, slice).orElseThrow().row().synthetic();
    Map<EditionFolder, Map<RuleTable, byte[]>> folders = new LinkedHashMap<>();
    EditionLibrary amended = library;
    for (Segment segment : Segment.values()) {
      Map<RuleTable, byte[]> tables = tables(segment, changes, synthetic).orElse(null);
      if (tables != null) {
        folders.put(target(segment), tables);
        // Pricing the very files also validates them, before they can be in force.
        EditionFolder draft =
            library.draftIn(
                scratch.location().localFolder().orElseThrow(), RulebookPart.of(segment), from);
        EditionFiles.write(draft, tables);
        amended = amended.with(draft);
      }
    }
    ApprovalEffect effect = effects.apply(library, amended);
    return new Decided(
        rows(changes, effect),
        effect.pairsBefore(),
        effect.pairsAfter(),
        terms,
        folders,
        consequences(folders.keySet(), changes.approved()),
        synthetic);
  }

  /** The record comes first, so that no edition is ever in force without one. */
  public void putInForce(Decided decided, RunWriter writer) {
    try {
      for (EditionFolder folder : decided.folders().keySet()) {
        Files.delete(
            Files.createTempDirectory(Files.createDirectories(folder.path().getParent()), "."));
      }
    } catch (IOException e) {
      throw new RulebookUnwritable(rulebookFolder.toString()).exception();
    }
    LocalDate month = motion.month().atDay(1);
    Run run =
        Run.of(
            COMMAND,
            DateRange.of(month),
            List.of(
                "--month=" + motion.month(),
                "--by=" + motion.by(),
                "--minutes=" + motion.minutes(),
                "--from=" + from),
            List.of(),
            Recorder.productVersion(),
            List.of(),
            List.of(),
            decided.synthetic());
    Partitions own = Partitions.on(month, decided.rows().get(0).id());
    writer.write(() -> run, List.of(TableOutput.of(Tables.APPROVALS, own, decided.rows())), store);
    decided.folders().forEach(EditionFiles::write);
  }

  @Override
  public void close() {

    scratch.close();
  }

  /**
   * A pack that compared with other deltas or credits than today's did not list what would change.
   */
  private void requireSameRules(List<HedgeRatio> ratios) {
    for (Edition edition : library.inForce(motion.month().atEndOfMonth())) {
      if (!HedgePair.of(edition).stream()
          .allMatch(pair -> ratios.stream().anyMatch(row -> row.restsOn(pair)))) {
        throw new PackOnOtherRules(motion.month(), edition.segment()).exception();
      }
    }
  }

  private void requireNoDoubt(List<HedgeRatio> approved) {
    Diagnosis refusals = new Diagnosis();
    for (DoubtCase doubt :
        DoubtCase.open(
            store.read(
                Tables.FINDINGS, Partitions.on(motion.month().atDay(1), DeltasJob.COMMAND)))) {
      StoredFinding finding = doubt.finding();
      approved.stream()
          .filter(row -> List.of(row.leg(), row.hedge(), row.pair()).contains(finding.subject()))
          .map(HedgeRatio::pair)
          .distinct()
          .forEach(
              pair ->
                  refusals.add(
                      new DoubtOnDelta(pair, finding.code(), finding.subject())
                          .at(finding.origin())));
    }
    refusals.refuseIfProblems();
  }

  /** Empty if nothing of the segment changes. */
  private Optional<Map<RuleTable, byte[]>> tables(
      Segment segment, Motion.Changes changes, boolean synthetic) {
    List<HedgeRatio> changed =
        Stream.concat(changes.approved().stream(), changes.credits().keySet().stream())
            .filter(row -> row.segment() == segment)
            .toList();
    if (changed.isEmpty()) {
      return Optional.empty();
    }
    Optional<Edition> base = library.inForce(segment, from);
    for (HedgeRatio row : changed) {
      boolean listed =
          base.stream()
              .flatMap(edition -> HedgePair.of(edition).stream())
              .anyMatch(
                  pair ->
                      pair.name().equals(row.pair())
                          && pair.credit() > 0
                          && (!changes.approved().contains(row)
                              || !Double.isNaN(pair.publishedLeg())));
      if (!listed) {
        LocalDate packs =
            library.inForce(segment, motion.month().atEndOfMonth()).orElseThrow().id().inForce();
        throw new PairNotYetInForce(row.pair(), segment, from, packs).exception();
      }
    }
    String label = synthetic ? "SYNTHETIC DATA. " : "";
    return Optional.of(
        new AmendedOffsets(
                base.orElseThrow(),
                library.folderInForce(RulebookPart.of(segment), from).orElseThrow(),
                changes.approved(),
                changes.credits(),
                "approved",
                label + "Approved for " + motion.month() + ";")
            .tables(
                label + MessageFormat.format(TITLE, motion.month(), motion.by(), motion.minutes()),
                "It is the house's own, and not a CRCC bulletin."));
  }

  private EditionFolder target(Segment segment) {
    EditionFolder folder = library.draftIn(rulebookFolder, RulebookPart.of(segment), from);
    if (Files.exists(folder.path())) {
      throw new EditionDateTaken(folder.name(), from.plusDays(1)).exception();
    }
    return folder;
  }

  private List<Approval> rows(Motion.Changes changes, ApprovalEffect effect) {
    String id = UUID.randomUUID().toString();
    Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
    List<Approval> rows = new ArrayList<>();
    for (Approval.Figure figure : Approval.Figure.values()) {
      boolean delta = figure == Approval.Figure.DELTA;
      Stream<HedgeRatio> pairs =
          delta
              ? Stream.concat(changes.approved().stream(), changes.rejected().stream())
              : changes.credits().keySet().stream();
      pairs.forEach(
          row -> {
            Optional<RuleVariants.Figures> before = effect.before(row.segment());
            Optional<RuleVariants.Figures> after = effect.after(row.segment());
            rows.add(
                new Approval(
                    row.month(),
                    id,
                    motion.by(),
                    now,
                    motion.minutes(),
                    from,
                    row.segment(),
                    row.leg(),
                    row.hedge(),
                    figure,
                    !delta || changes.approved().contains(row),
                    delta ? row.publishedUnits() : row.credit(),
                    delta ? row.recalibratedUnits() : requireNonNull(changes.credits().get(row)),
                    before.map(RuleVariants.Figures::margin).orElse(null),
                    after.map(RuleVariants.Figures::margin).orElse(null),
                    before.map(RuleVariants.Figures::cover2).orElse(null),
                    after.map(RuleVariants.Figures::cover2).orElse(null)));
          });
    }
    return rows;
  }

  private List<Message> consequences(Set<EditionFolder> written, List<HedgeRatio> approved) {
    List<Message> lines = new ArrayList<>();
    NavigableSet<LocalDate> days = new TreeSet<>();
    for (EditionFolder folder : written) {
      Optional<LocalDate> next =
          library.folders(folder.part()).stream()
              .map(EditionFolder::inForce)
              .filter(from::isBefore)
              .findFirst();
      Segment segment = folder.part().segment().orElseThrow();
      next.ifPresent(date -> lines.add(new EditionWillBeReplaced(segment, date)));
      List<HedgePair> base = HedgePair.of(library.inForce(segment, from).orElseThrow());
      List<String> unlike =
          approved.stream()
              .filter(row -> row.segment() == segment && base.stream().noneMatch(row::restsOn))
              .map(HedgeRatio::pair)
              .toList();
      if (!unlike.isEmpty()) {
        lines.add(new DeltasOfLaterEdition(segment, from, unlike));
      }
      days.addAll(store.dates(Tables.MEMBER_RISK).subSet(from, next.orElse(LocalDate.MAX)));
    }
    if (!days.isEmpty()) {
      lines.add(new DaysToRunAgain(days.size(), days.first(), days.last()));
    }
    return lines;
  }
}
