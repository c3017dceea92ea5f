package co.baluarte.internal.block;

import co.baluarte.internal.method.model.Origin;
import java.io.Serializable;
import java.util.Collections;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;

/**
 * A sample of the (account, instrument) keys in one file on one day. It keeps the smallest hashes,
 * so two files with the same keys have the same sample.
 */
public final class RowSample implements Serializable {
  private static final int SIZE = 128;

  private final NavigableSet<Long> hashes = new TreeSet<>();

  /**
   * The largest hash that can be in the sample. Comparing with it rejects nearly every row of a
   * large file.
   */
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

  RowSample addAll(RowSample other) {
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
   * Estimates the fraction of this file's keys that another file has too, from the hashes small
   * enough to be in both samples.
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
