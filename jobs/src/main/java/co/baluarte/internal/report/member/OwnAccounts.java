package co.baluarte.internal.report.member;

import co.baluarte.RefusedException;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.job.RecomputedAccounts;
import co.baluarte.internal.job.Rerun;
import co.baluarte.internal.job.Runner;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.scenario.RulebookSet;
import co.baluarte.internal.method.stress.AccountRisk;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.pass.AccountDetailPass;
import co.baluarte.internal.report.Largest;
import co.baluarte.internal.report.Sources;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.steps.AccountSteps;
import co.baluarte.internal.store.record.Run;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.Stored;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A member's largest accounts, with their positions and the steps of their margin. */
final class OwnAccounts {
  private static final int ON_PAGE = 15;

  private final Sources sources;
  private final OwnLosses losses;
  private final List<MemberRisk> risks;
  private final LocalDate date;
  private final String member;
  private final Map<Segment, Largest<AccountRisk>> stored = new EnumMap<>(Segment.class);

  /** {@code risks} has the member's row of each segment. */
  OwnAccounts(Sources sources, OwnLosses losses, List<MemberRisk> risks) {
    this.sources = sources;
    this.losses = losses;
    this.risks = risks;
    date = risks.get(0).date();
    member = risks.get(0).member();
    sources.forEach(
        Tables.ACCOUNT_RISK,
        Partitions.on(date),
        row -> row.member().equals(member),
        row -> largest(row.segment()).add(row));
  }

  /**
   * Computes the accounts again from the run's own inputs. Empty if those are lost, or are no
   * longer what the run read.
   */
  List<AccountSteps> recompute(Store store, Runner runner, List<Path> rulebooks) {
    Set<String> names =
        stored.values().stream()
            .flatMap(accounts -> accounts.rows().stream())
            .map(AccountRisk::account)
            .collect(Collectors.toSet());
    if (names.isEmpty()) {
      return List.of();
    }
    AccountDetailPass.Wanted wanted =
        new AccountDetailPass.Wanted(
            Set.of(member),
            names,
            risks.stream().flatMap(risk -> losses.deciding(risk).stream()).toList());
    Stored<Run> run = sources.cite(Tables.MEMBER_RISK, Partitions.on(date));
    try (Rerun rerun = new Rerun(store, run, runner)) {
      RecomputedAccounts again =
          RecomputedAccounts.of(store, date, rerun.asItWasBut(null, rulebooks), member, wanted);
      // Other positions can give the same margin, as a short does for a long.
      if (again.changes().stream()
          .anyMatch(change -> change.what().startsWith(InputKind.POSITIONS.name() + " "))) {
        return List.of();
      }
      return again.accounts().details().stream()
          .map(detail -> new AccountSteps(again.accounts().plan(), detail))
          .toList();
    } catch (RefusedException refusal) {
      // Its text may quote another member's rows. The statement advises explain, which prints it.
      return List.of();
    }
  }

  /** Fills the three sections, with whatever could be computed again. */
  void addTo(Section accounts, Section positions, Section steps, List<AccountSteps> recomputed) {
    for (MemberRisk risk : risks) {
      Map<String, AccountSteps> traced =
          recomputed.stream()
              .filter(one -> one.detail().segment() == risk.segment())
              .collect(Collectors.toMap(one -> one.detail().account().id().account(), one -> one));
      addAccounts(accounts, risk.segment(), traced);
      if (!traced.isEmpty()) {
        StepTables tables = new StepTables(losses, risk, positions, steps);
        largest(risk.segment()).rows().stream()
            .flatMap(row -> Stream.ofNullable(traced.get(row.account())))
            .forEach(tables::add);
        tables.noteLimits(positions, steps);
      } else if (risk.accounts() > 0) {
        String word =
            member.matches("[\\w.-]+") ? member : "'" + member.replace("'", "'\\''") + "'";
        String command = "baluarte explain --date " + date + " --member " + word;
        positions.warn(command, "warning.no_steps");
        steps.warn(command, "warning.no_steps");
      } else {
        Stream.of(accounts, positions, steps)
            .forEach(section -> section.note("note.no_accounts", risk.segment()));
      }
    }
  }

  private void addAccounts(Section section, Segment segment, Map<String, AccountSteps> traced) {
    ReportTable table = section.table("accounts", segment).onPage(ON_PAGE);
    for (AccountRisk row : largest(segment).rows()) {
      AccountSteps steps = traced.get(row.account());
      table.row(
          row.account(),
          losses.wording().name("account", row.accountType().code()),
          row.margin(),
          row.offsetCredit(),
          row.uncoveredLoss(),
          row.worstScenario() == null || steps == null
              ? null
              : losses.name(RulebookSet.NAME, row.worstScenario(), steps.held()));
    }
    largest(segment).noteIfCut(section, segment);
  }

  private Largest<AccountRisk> largest(Segment segment) {
    return stored.computeIfAbsent(
        segment,
        key -> new Largest<>(AccountRisk::margin, Comparator.comparing(AccountRisk::account)));
  }
}
