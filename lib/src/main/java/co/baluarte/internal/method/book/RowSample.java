package co.baluarte.internal.method.book;

import co.baluarte.internal.method.model.Hashes;
import co.baluarte.internal.method.model.Origin;
import java.io.Serializable;
import java.util.Collections;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;

/**
 * A fair sample of one file's keys for a day: those with the smallest hashes, so that two files
 * sample the same keys. Mergeable.
 */
public final class RowSample implements Serializable {
  private static final int SIZE = 128;

  private final NavigableSet<Long> hashes = new TreeSet<>();

  /** No hash above it is in the sample. Nearly every row of a large file stops here. */
  private long ceiling = Long.MAX_VALUE;

  private long rows;
  private Origin first;

  public RowSample(Origin first) {
    this.first = first;
  }

  /** The hashes must be the same in every JVM. */
  public void add(int accountHash, int assetHash) {
    rows++;
    keep(Hashes.mix(((long) accountHash << 32) | (assetHash & 0xffffffffL)));
  }

  public RowSample addAll(RowSample other) {
    other.hashes.forEach(this::keep);
    rows += other.rows;
    first = first.compareTo(other.first) <= 0 ? first : other.first;
    return this;
  }

  private void keep(long hash) {
    if (hash < ceiling && hashes.add(hash) && hashes.size() >= SIZE) {
      if (hashes.size() > SIZE) {
        hashes.pollLast();
      }
      ceiling = hashes.last();
    }
  }

  public Set<Long> hashes() {
    return Collections.unmodifiableSet(hashes);
  }

  /**
   * The share of its keys that another file has too, judged on the hashes that both would have
   * sampled.
   */
  public double shareIn(RowSample other) {
    Set<Long> comparable = hashes.headSet(other.ceiling, true);
    return comparable.isEmpty()
        ? 0
        : (double) comparable.stream().filter(other.hashes::contains).count() / comparable.size();
  }

  public long rows() {
    return rows;
  }

  public Origin first() {
    return first;
  }
}
