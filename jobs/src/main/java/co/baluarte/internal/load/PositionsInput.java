package co.baluarte.internal.load;

import co.baluarte.internal.block.BlockBuilder;
import co.baluarte.internal.block.FileSamples;
import co.baluarte.internal.block.PositionBlock;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.method.book.DayHoldings;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.model.PositionRow;
import co.baluarte.internal.spark.CountedPart;
import co.baluarte.internal.spark.JavaSerialized;
import co.baluarte.internal.spark.RowCounts;
import co.baluarte.internal.spark.SparkScope;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaRDD;

/** The positions, read once and kept on the executors, and what each date holds. */
record PositionsInput(
    JavaRDD<PositionBlock> blocks, NavigableMap<LocalDate, DayHoldings> held, FileSamples samples) {
  private record Chunk(List<PositionBlock> blocks, Summary summary) implements Serializable {
    long bytes() {
      return blocks.stream().mapToLong(PositionBlock::bytes).sum();
    }
  }

  private record Summary(
      NavigableMap<LocalDate, DayHoldings> held,
      FileSamples samples,
      Diagnosis diagnosis,
      RowCounts counts)
      implements Serializable {}

  static PositionsInput read(SparkScope spark, JobInputs inputs, Diagnosis diagnosis) {
    JavaRDD<CountedPart<PositionRow>> parts = inputs.parts(InputKind.POSITIONS, spark, diagnosis);
    JavaRDD<Chunk> chunks = spark.keep(parts.mapPartitions(PositionsInput::read), Chunk::bytes);
    NavigableMap<LocalDate, DayHoldings> held = new TreeMap<>();
    FileSamples samples = new FileSamples();
    RowCounts counts = new RowCounts();
    for (Summary part : JavaSerialized.collect(chunks.map(Chunk::summary))) {
      part.held().forEach((date, day) -> held.merge(date, day, DayHoldings::addAll));
      samples.addAll(part.samples());
      diagnosis.addAll(part.diagnosis());
      counts.addAll(part.counts());
    }
    inputs.count(InputKind.POSITIONS, counts);
    return new PositionsInput(chunks.flatMap(chunk -> chunk.blocks().iterator()), held, samples);
  }

  private static Iterator<Chunk> read(Iterator<CountedPart<PositionRow>> parts) {
    BlockBuilder builder = new BlockBuilder();
    Summary summary =
        new Summary(builder.heldByDate(), builder.samples(), new Diagnosis(), new RowCounts());
    parts.forEachRemaining(part -> part.read(builder, summary.diagnosis(), summary.counts()));
    return List.of(new Chunk(builder.finish(), summary)).iterator();
  }
}
