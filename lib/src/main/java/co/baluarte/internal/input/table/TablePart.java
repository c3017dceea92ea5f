package co.baluarte.internal.input.table;

import co.baluarte.internal.input.file.Cursor;
import co.baluarte.internal.input.file.Slice;
import co.baluarte.internal.input.file.UnreadableException;
import co.baluarte.internal.method.finding.Diagnosis;
import java.io.IOException;
import java.util.function.Consumer;

/** One slice of a table, with the plan that reads it. */
record TablePart<R>(TablePlan<R> plan, Slice slice) implements InputPart<R> {
  @Override
  public void read(Consumer<R> rows, Diagnosis diagnosis) {
    RecordReader<R> reader = new RecordReader<>(plan);
    Class<R> type = plan.kind().rowType();
    Consumer<Object> typed = row -> rows.accept(type.cast(row));
    long headerEnd = plan.layout().headerEnd();
    try (Cursor record = open()) {
      while (next(record)) {
        if (record.line() > headerEnd) {
          reader.read(record, typed, diagnosis);
        }
      }
    } catch (IOException e) {
      diagnosis.add(UnreadableException.problem(plan.name(), e));
    }
    reader.report(diagnosis);
  }

  // A library's unchecked failure is a damaged file. One from the consumer is not, and must pass.
  private Cursor open() throws IOException {
    try {
      return slice.open(plan.layout().used()::containsKey);
    } catch (RuntimeException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private static boolean next(Cursor record) throws IOException {
    try {
      return record.next();
    } catch (RuntimeException e) {
      throw new IOException(e.getMessage(), e);
    }
  }
}
