package co.baluarte.internal.spark;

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
public record JavaSerialized<T>(T content) implements Serializable {
  public static <T> JavaRDD<T> parallelize(JavaSparkContext spark, List<T> values, int tasks) {
    return spark
        .parallelize(values.stream().map(JavaSerialized::new).toList(), tasks)
        .map(JavaSerialized::content);
  }

  public static <T> List<T> collect(JavaRDD<T> values) {
    return values.map(JavaSerialized::new).collect().stream().map(JavaSerialized::content).toList();
  }

  public static <K, V> Map<K, V> collectMap(JavaPairRDD<K, V> pairs) {
    return unpack(pairs.mapValues(JavaSerialized::new).collectAsMap());
  }

  public static <K, V> JavaPairRDD<K, V> reduceByKey(
      JavaPairRDD<K, V> pairs, Function2<V, V, V> merge, int tasks) {
    return pairs
        .mapValues(JavaSerialized::new)
        .reduceByKey(merging(merge), tasks)
        .mapValues(JavaSerialized::content);
  }

  public static <K, V> Map<K, V> reduceByKeyLocally(
      JavaPairRDD<K, V> pairs, Function2<V, V, V> merge) {
    return unpack(pairs.mapValues(JavaSerialized::new).reduceByKeyLocally(merging(merge)));
  }

  public static <T> Broadcast<T> broadcast(JavaSparkContext spark, T value) {
    return new Unpacking<>(spark.broadcast(new JavaSerialized<>(value)));
  }

  private static <V> Function2<JavaSerialized<V>, JavaSerialized<V>, JavaSerialized<V>> merging(
      Function2<V, V, V> merge) {
    return (one, other) -> new JavaSerialized<>(merge.call(one.content(), other.content()));
  }

  private static <K, V> Map<K, V> unpack(Map<K, JavaSerialized<V>> parcels) {
    return parcels.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().content()));
  }

  private static final class Unpacking<T> extends Broadcast<T> {
    private final Broadcast<JavaSerialized<T>> packed;

    Unpacking(Broadcast<JavaSerialized<T>> packed) {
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
