package co.baluarte.internal.method.book;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.model.ResourceKind;
import co.baluarte.internal.method.model.Segment;
import java.io.Serializable;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The resources in force on one day. */
public record Resources(List<Resource> rows) implements Serializable {

  /**
   * Those of a kind in one segment. Cash and credit lines are the whole house's, and are in every
   * segment.
   */
  public List<Resource> of(ResourceKind kind, @Nullable Segment segment) {
    return rows.stream()
        .filter(row -> row.kind() == kind && (row.segment() == null || row.segment() == segment))
        .toList();
  }

  public long total(ResourceKind kind, @Nullable Segment segment) {
    return of(kind, segment).stream().mapToLong(Resource::amount).sum();
  }

  /** Takes a kind that has a member. */
  public NavigableMap<String, Long> byGroup(ResourceKind kind, @Nullable Segment segment) {
    return of(kind, segment).stream()
        .collect(
            Collectors.toMap(
                row -> requireNonNull(row.memberGroup()),
                Resource::amount,
                Long::sum,
                TreeMap::new));
  }

  public boolean hasPaidInFund(Segment segment) {
    return total(ResourceKind.CONTRIBUTION, segment) > 0;
  }

  /** The house's cash and all its lines; null if neither is given. */
  public @Nullable Long liquid() {
    List<Resource> liquid = rows.stream().filter(row -> !row.kind().hasSegment()).toList();
    return liquid.isEmpty() ? null : liquid.stream().mapToLong(Resource::amount).sum();
  }
}
