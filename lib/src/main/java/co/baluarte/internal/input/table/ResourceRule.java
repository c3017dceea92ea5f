package co.baluarte.internal.input.table;

import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.model.ResourceKind;
import co.baluarte.internal.method.model.ResourceRow;
import co.baluarte.internal.method.model.Segment;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes resource rows, each with the segment and the member that its kind needs. */
final class ResourceRule implements RowRule {

  record ResourceNeeds(ResourceKind kind) implements Refusal {}

  record ResourceTakesNo(ResourceKind kind) implements Refusal {}

  private final RecordCells fields;
  private final Supplier<@Nullable ResourceKind> kinds;
  private final Supplier<@Nullable Segment> segments;

  ResourceRule(RecordCells fields) {
    this.fields = fields;
    kinds = fields.coded(Column.KIND, ResourceKind.class, any -> true);
    segments = fields.coded(Column.SEGMENT, Segment.class, any -> true);
  }

  @Override
  public void read(Consumer<Object> rows) {
    fields.require(Column.KIND, new RecordCells.NoValueGiven(Column.KIND.code()));
    ResourceKind kind = kinds.get();
    if (kind == null) {
      return;
    }

    expect(Column.SEGMENT, kind.hasSegment(), kind);
    expect(Column.MEMBER, kind.hasMember(), kind);
    ResourceRow row =
        new ResourceRow(
            fields.date(Column.DATE),
            kind,
            segments.get(),
            fields.optionalName(Column.MEMBER),
            fields.pesos(Column.AMOUNT),
            fields.origin());
    if (fields.isSound()) {
      rows.accept(row);
    }
  }

  private void expect(Column column, boolean needed, ResourceKind kind) {
    if (fields.isGiven(column) != needed) {
      fields.refuse(column, needed ? new ResourceNeeds(kind) : new ResourceTakesNo(kind));
    }
  }
}
