package co.baluarte.internal.job;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.broadcast.Broadcast;
import scala.reflect.ClassTag;

/**
 * Carries a value between JVMs by Java serialization, even in a user's session that is set to Kryo,
 * which cannot copy records. Whatever the API's jobs collect, shuffle, keep or broadcast goes in
 * one.
 */
@DefaultSerializer(JavaSerializer.class)
record Parcel<T>(T content) implements Serializable {
  static <T> JavaRDD<T> parallelize(JavaSparkContext spark, List<T> values, int tasks) {
    return spark.parallelize(values.stream().map(Parcel::new).toList(), tasks).map(Parcel::content);
  }

  static <T> List<T> collect(JavaRDD<T> values) {
    return values.map(Parcel::new).collect().stream().map(Parcel::content).toList();
  }

  static <V> Map<Cell, V> collectMap(JavaPairRDD<Cell, V> pairs) {
    return unpack(pairs.mapValues(Parcel::new).collectAsMap());
  }

  static <V> JavaPairRDD<Cell, V> reduceByKey(
      JavaPairRDD<Cell, V> pairs, Function2<V, V, V> merge, int tasks) {
    return pairs
        .mapValues(Parcel::new)
        .reduceByKey(merging(merge), tasks)
        .mapValues(Parcel::content);
  }

  static <V> Map<Cell, V> reduceByKeyLocally(JavaPairRDD<Cell, V> pairs, Function2<V, V, V> merge) {
    return unpack(pairs.mapValues(Parcel::new).reduceByKeyLocally(merging(merge)));
  }

  static <T> Broadcast<T> broadcast(JavaSparkContext spark, T value) {
    return new Unpacking<>(spark.broadcast(new Parcel<>(value)));
  }

  private static <V> Function2<Parcel<V>, Parcel<V>, Parcel<V>> merging(Function2<V, V, V> merge) {
    return (one, other) -> new Parcel<>(merge.call(one.content(), other.content()));
  }

  private static <V> Map<Cell, V> unpack(Map<Cell, Parcel<V>> parcels) {
    return parcels.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().content()));
  }

  private static final class Unpacking<T> extends Broadcast<T> {
    private final Broadcast<Parcel<T>> packed;

    Unpacking(Broadcast<Parcel<T>> packed) {
      super(packed.id(), ClassTag.apply(Object.class));
      this.packed = packed;
    }

    @Override
    public T getValue() {
      return packed.value().content();
    }

    @Override
    public void doUnpersist(boolean blocking) {
      packed.unpersist(blocking);
    }

    @Override
    public void doDestroy(boolean blocking) {
      packed.doDestroy(blocking);
    }
  }
}
