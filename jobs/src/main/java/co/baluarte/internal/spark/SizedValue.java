package co.baluarte.internal.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import org.apache.spark.util.KnownSizeEstimation;

/** A cached value that states its own size. Spark would walk every object in it to find out. */
@DefaultSerializer(JavaSerializer.class)
public record SizedValue<T>(T content, long estimatedSize)
    implements KnownSizeEstimation, Serializable {}
