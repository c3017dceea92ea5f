package co.baluarte.internal.job;

import co.baluarte.internal.stress.SegmentStress;
import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** One segment of one planned day, by their places. */
@DefaultSerializer(JavaSerializer.class)
record Cell(int day, int segment) implements Serializable, Comparable<Cell> {
  SegmentStress in(List<DayPlan> plans) {
    return plans.get(day).segments().get(segment);
  }

  /** One value for each segment of a day, keyed for merging across tasks. */
  static <T> Iterator<Tuple2<Cell, T>> key(int day, List<T> bySegment) {
    return IntStream.range(0, bySegment.size())
        .mapToObj(segment -> new Tuple2<>(new Cell(day, segment), bySegment.get(segment)))
        .iterator();
  }

  /** Keeps a day's segments in one task, so that its rows go into one file. */
  @Override
  public int hashCode() {
    return day;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Cell cell && day == cell.day && segment == cell.segment;
  }

  @Override
  public int compareTo(Cell other) {
    return day != other.day
        ? Integer.compare(day, other.day)
        : Integer.compare(segment, other.segment);
  }
}
