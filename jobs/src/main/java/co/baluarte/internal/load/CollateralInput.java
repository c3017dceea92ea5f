package co.baluarte.internal.load;

import co.baluarte.internal.block.FileSamples;
import co.baluarte.internal.block.Hashes;
import co.baluarte.internal.block.RowSample;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.model.CollateralRow;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.spark.CountedPart;
import co.baluarte.internal.spark.JavaSerialized;
import co.baluarte.internal.spark.RowCounts;
import co.baluarte.internal.spark.SparkScope;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;

/** The collateral rows, kept on the executors, and the assets that each date names. */
public final class CollateralInput {
  private record Chunk(List<CollateralRow> rows, Summary summary) implements Serializable {}

  private record Summary(
      Map<LocalDate, NavigableMap<String, Origin>> assets,
      NavigableMap<String, Origin> members,
      FileSamples samples,
      Map<LocalDate, Long> fingerprints,
      Map<LocalDate, Map<String, Long>> pesos,
      Diagnosis diagnosis,
      RowCounts counts)
      implements Serializable {
    Summary() {
      this(
          new HashMap<>(),
          new TreeMap<>(),
          new FileSamples(),
          new HashMap<>(),
          new HashMap<>(),
          new Diagnosis(),
          new RowCounts());
    }

    NavigableMap<String, Origin> assetsOn(LocalDate date) {
      return assets.getOrDefault(date, Collections.emptyNavigableMap());
    }

    void addPesos(LocalDate date, String member, long amount) {
      pesos.computeIfAbsent(date, key -> new HashMap<>()).merge(member, amount, Long::sum);
    }

    void note(LocalDate date, String asset, Origin origin) {
      assets.computeIfAbsent(date, key -> new TreeMap<>()).putIfAbsent(asset, origin);
    }
  }

  private final JavaRDD<CollateralRow> rows;
  private final Summary all = new Summary();

  public CollateralInput(SparkScope spark, JobInputs inputs, Diagnosis diagnosis) {
    JavaRDD<Chunk> chunks =
        spark.keep(inputs.parts(InputKind.COLLATERAL, spark, diagnosis).map(CollateralInput::read));
    for (Summary part : JavaSerialized.collect(chunks.map(Chunk::summary))) {
      for (LocalDate date : part.assets().keySet()) {
        part.assetsOn(date).forEach((asset, origin) -> all.note(date, asset, origin));
      }
      part.members().forEach(all.members()::putIfAbsent);
      all.samples().addAll(part.samples());
      part.fingerprints().forEach((date, sum) -> all.fingerprints().merge(date, sum, Long::sum));
      part.pesos()
          .forEach(
              (date, members) ->
                  members.forEach((member, amount) -> all.addPesos(date, member, amount)));
      all.counts().addAll(part.counts());
      diagnosis.addAll(part.diagnosis());
    }
    inputs.count(InputKind.COLLATERAL, all.counts());
    rows = chunks.flatMap(chunk -> chunk.rows().iterator());
  }

  public JavaRDD<CollateralRow> rows() {
    return rows;
  }

  public Set<String> assets() {
    return all.assets().values().stream()
        .flatMap(assets -> assets.keySet().stream())
        .collect(Collectors.toSet());
  }

  /** The assets pledged on a date, each with its first row. */
  public NavigableMap<String, Origin> assetsOn(LocalDate date) {
    return all.assetsOn(date);
  }

  /** A sample of each file's rows on a date. */
  public Collection<RowSample> samplesOn(LocalDate date) {
    return all.samples().on(date);
  }

  /** The cash that each member's accounts pledge on a date. */
  public Map<String, Long> pesosOn(LocalDate date) {
    return all.pesos().getOrDefault(date, Map.of());
  }

  Map<LocalDate, Long> fingerprints() {
    return all.fingerprints();
  }

  public NavigableMap<String, Origin> members() {
    return all.members();
  }

  private static Chunk read(CountedPart<CollateralRow> part) {
    Chunk chunk = new Chunk(new ArrayList<>(), new Summary());
    part.read(
        row -> {
          chunk.rows().add(row);
          chunk.summary().note(row.date(), row.asset(), row.origin());
          int account = Hashes.ofAccount(row.member(), row.account());
          int asset = Objects.hash(row.asset(), String.valueOf(row.segment()));
          chunk.summary().samples().of(row.date(), row.origin()).add(account, asset);
          chunk
              .summary()
              .fingerprints()
              .merge(row.date(), Hashes.ofRow(account, asset, row.quantity()), Long::sum);
          chunk.summary().members().putIfAbsent(row.member(), row.origin());
          if (row.asset().equals(CollateralRow.PESOS)) {
            chunk.summary().addPesos(row.date(), row.member(), Math.round(row.quantity()));
          }
        },
        chunk.summary().diagnosis(),
        chunk.summary().counts());
    return chunk;
  }
}
