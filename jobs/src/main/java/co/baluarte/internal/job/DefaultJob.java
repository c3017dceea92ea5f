package co.baluarte.internal.job;

import static java.util.Objects.requireNonNull;

import co.baluarte.RefusedException;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Spelling;
import co.baluarte.internal.method.fund.DefaultWaterfall;
import co.baluarte.internal.method.fund.Layers;
import co.baluarte.internal.method.fund.NamedDefault;
import co.baluarte.internal.method.model.FundSets;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.scenario.HouseScenario;
import co.baluarte.internal.method.stress.Cover;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.method.stress.MemberStress;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.record.WorstLosses;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreTable;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The default of some members on a stored day. It stores nothing. */
public record DefaultJob(Store store, LocalDate date) {

  public record NoSuchScenario(String scenario, LocalDate date, List<Message> hint)
      implements Refusal {}

  record NoSuchDefaulter(String member, LocalDate date, List<Message> hint) implements Refusal {}

  public static final StoreTable<DefaultWaterfall> WATERFALL =
      StoreTable.unstored("waterfall", DefaultWaterfall.class);

  /** The defaulting groups, their scenario and losses, and who bears those in each segment. */
  public record Answer(List<String> groups, NamedDefault losses, Map<Segment, Layers> layers) {

    public Layers.Borne borneIn(Segment segment) {
      return requireNonNull(layers.get(segment)).bear(requireNonNull(losses.losses().get(segment)));
    }

    public List<DefaultWaterfall> waterfalls() {
      return losses.losses().keySet().stream()
          .map(
              segment -> {
                Layers.Borne borne = borneIn(segment);
                return new DefaultWaterfall(
                    segment,
                    losses.scenario().set(),
                    losses.scenario().name(),
                    losses.lossIn(segment),
                    borne.guarantees(),
                    borne.defaulters(),
                    borne.house(),
                    borne.survivors(),
                    borne.uncovered());
              })
          .toList();
    }

    List<DefaultWaterfall.Survivor> survivors() {
      return losses.losses().keySet().stream()
          .flatMap(
              segment ->
                  borneIn(segment).bySurvivor().entrySet().stream()
                      .map(
                          cost ->
                              new DefaultWaterfall.Survivor(
                                  segment,
                                  cost.getKey().member(),
                                  cost.getKey().pesos(),
                                  cost.getValue())))
          .toList();
    }
  }

  /** Takes members or groups. With no scenario, it is their worst in the fund's sets. */
  public Answer run(List<String> named, @Nullable String scenario) {
    Partitions day = Partitions.on(date);
    List<MemberRisk> members = store.read(Tables.MEMBER_RISK, day);
    List<String> groups =
        named.stream().map(name -> groupOf(name, members)).distinct().sorted().toList();
    Map<String, String> defaulters = new HashMap<>();
    members.stream()
        .filter(row -> groups.contains(row.memberGroup()))
        .forEach(row -> defaulters.put(row.member(), row.memberGroup()));

    List<MemberStress> rows =
        store.readWhere(Tables.MEMBER_STRESS, day, "member", defaulters.keySet());
    Map<String, Map<Segment, List<String>>> names =
        store.read(Tables.COVER, day).stream()
            .collect(
                Collectors.groupingBy(
                    Cover::scenarioSet,
                    Collectors.groupingBy(
                        Cover::segment, Collectors.mapping(Cover::scenario, Collectors.toList()))));

    FundSets sets = WorstLosses.deciding(store, date).sets();
    boolean anyDecides = names.keySet().stream().anyMatch(sets::has);
    Predicate<HouseScenario> wanted =
        scenario == null
            ? one -> !anyDecides || sets.has(one.set())
            : one -> one.name().equals(scenario) || one.parts().containsValue(scenario);
    NamedDefault worst =
        NamedDefault.worst(names, rows, defaulters, wanted)
            .orElseThrow(() -> noSuchScenario(String.valueOf(scenario)));
    return new Answer(groups, worst, new Verdicts(store).layers(date));
  }

  public RefusedException noSuchScenario(String scenario) {
    List<String> known =
        store.read(Tables.COVER, Partitions.on(date)).stream().map(Cover::scenario).toList();
    return new NoSuchScenario(scenario, date, Spelling.hint(scenario, known)).exception();
  }

  private String groupOf(String name, List<MemberRisk> members) {
    return members.stream()
        .filter(row -> row.member().equals(name))
        .findFirst()
        .or(() -> members.stream().filter(row -> row.memberGroup().equals(name)).findFirst())
        .map(MemberRisk::memberGroup)
        .orElseThrow(
            () ->
                new NoSuchDefaulter(
                        name,
                        date,
                        Spelling.hint(name, members.stream().map(MemberRisk::member).toList()))
                    .exception());
  }
}
