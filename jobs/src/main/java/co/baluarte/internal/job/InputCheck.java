package co.baluarte.internal.job;

import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.load.JobInputs;
import co.baluarte.internal.load.PricePanel;
import co.baluarte.internal.method.book.Contracts;
import co.baluarte.internal.method.book.Members;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.market.DateRange;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks what can be checked of a data folder that holds no positions. */
final class InputCheck {
  private InputCheck() {}

  static void withoutPositions(JobContext context, @Nullable DateRange range) {
    JobInputs inputs = context.inputs();
    Diagnosis diagnosis = context.diagnosis();
    if (InputKind.ALL.stream().noneMatch(inputs::has)) {
      inputs.require(InputKind.PRICES);
    }
    Contracts contracts = new Contracts(inputs.readAll(InputKind.CONTRACTS, diagnosis), diagnosis);
    Members.of(inputs.readAll(InputKind.MEMBERS, diagnosis), List.of(), diagnosis);
    Stream.of(InputKind.SCENARIOS, InputKind.COLLATERAL, InputKind.EVENTS)
        .forEach(kind -> inputs.readAll(kind, diagnosis));
    if (inputs.has(InputKind.PRICES)) {
      PricePanel panel = new PricePanel(context);
      panel.audit(
          range == null ? BusinessCalendar.LAST : range.to(),
          panel.collect(Set.of()).instruments().stream()
              .filter(name -> !contracts.lists(name))
              .collect(Collectors.toMap(name -> name, name -> 0.0)));
    }
    context.refuseIfProblems();
  }
}
