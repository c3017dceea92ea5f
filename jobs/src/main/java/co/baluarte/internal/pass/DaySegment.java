package co.baluarte.internal.pass;

import co.baluarte.internal.method.stress.SegmentStress;
import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Identifies one segment of one planned day, by their indexes in the list of plans. */
@DefaultSerializer(JavaSerializer.class)
public record DaySegment(int day, int segment) implements Serializable, Comparable<DaySegment> {
  public SegmentStress in(List<DayPlan> plans) {
    return plans.get(day).segments().get(segment);
  }

  /** One value for each segment of a day, keyed for merging across tasks. */
  public static <T> Iterator<Tuple2<DaySegment, T>> key(int day, List<T> bySegment) {
    return IntStream.range(0, bySegment.size())
        .mapToObj(segment -> new Tuple2<>(new DaySegment(day, segment), bySegment.get(segment)))
        .iterator();
  }

  /** Keeps a day's segments in one task, so that its rows go into one file. */
  @Override
  public int hashCode() {
    return day;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DaySegment cell && day == cell.day && segment == cell.segment;
  }

  @Override
  public int compareTo(DaySegment other) {
    return day != other.day
        ? Integer.compare(day, other.day)
        : Integer.compare(segment, other.segment);
  }
}
