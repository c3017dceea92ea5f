package co.baluarte.internal.input;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.Problem;
import co.baluarte.internal.input.file.ReadOptions;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.model.Origin;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;

/** What reading one kind of input gave, in forms that a test can compare at a glance. */
public record Reading<R>(List<R> rows, Diagnosis diagnosis, InputReader reader) {
  static <R> Reading<R> of(InputKind<R> kind, Object... paths) {
    return of(kind, ReadOptions.DEFAULT, paths);
  }

  static <R> Reading<R> of(InputKind<R> kind, ReadOptions options, Object... paths) {
    InputReader reader =
        new InputReader(
            InputSources.of(
                null, Map.of(kind, Arrays.stream(paths).map(Object::toString).toList())),
            options,
            Map.of());
    Diagnosis diagnosis = new Diagnosis();
    return new Reading<>(reader.readAll(kind, diagnosis), diagnosis, reader);
  }

  static Path write(Path folder, String name, String text) {
    return write(folder, name, text.getBytes(StandardCharsets.UTF_8));
  }

  static Path write(Path folder, String name, byte[] bytes) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      return Files.write(folder.resolve(name), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The rows, which must have come with no problem. */
  List<R> accepted() {
    assertThat(diagnosis.problems()).isEmpty();
    return rows;
  }

  /** The accepted rows' fields, less their origin and any that are not given. */
  List<String> lines() {
    return accepted().stream().map(Reading::line).toList();
  }

  List<String> problems() {
    return diagnosis.problems().stream().map(Problem::toString).toList();
  }

  /** The one problem. */
  String problem() {
    assertThat(problems()).hasSize(1);
    return problems().get(0);
  }

  List<String> findingCodes() {
    return diagnosis.findings().stream().map(Finding::code).toList();
  }

  static String line(Object row) {
    StringJoiner line = new StringJoiner(" ");
    for (RecordComponent component : row.getClass().getRecordComponents()) {
      try {
        Object value = component.getAccessor().invoke(row);
        String text =
            value instanceof Double number
                ? (number.isNaN()
                    ? ""
                    : BigDecimal.valueOf(number).stripTrailingZeros().toPlainString())
                : Objects.toString(value, "");
        if (!(value instanceof Origin) && !text.isEmpty() && !List.of().equals(value)) {
          line.add(text);
        }
      } catch (ReflectiveOperationException e) {
        throw new LinkageError(e.getMessage(), e);
      }
    }
    return line.toString();
  }
}
