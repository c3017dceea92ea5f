package co.baluarte.internal.input.bulletin;

import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.Language;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** The figures of one row of a draft, each with where it is printed or how it was come by. */
final class DraftFigures {
  private final String name;
  private final Source source;
  private final Map<Field, Figure> figures = new EnumMap<>(Field.class);
  private final Map<Source, Set<Field>> printedAt = new LinkedHashMap<>();
  private final Set<Field> unreadable = EnumSet.noneOf(Field.class);
  private final Set<String> marks = new LinkedHashSet<>();
  private final Set<Message> notes = new LinkedHashSet<>();

  DraftFigures(String name, Source source) {
    this.name = name;
    this.source = source;
  }

  String name() {
    return name;
  }

  /** Where the row is first printed. */
  Source source() {
    return source;
  }

  Optional<Figure> get(Field field) {
    return Optional.ofNullable(figures.get(field));
  }

  /** Whether the bulletin prints anything there, readable or not. */
  boolean has(Field field) {
    return figures.containsKey(field) || unreadable.contains(field);
  }

  void read(Field field, String text, Source where, Notices notices) {
    Optional<Figure> figure = Figure.read(text, field);
    if (figure.isPresent()) {
      put(field, figure.get(), where, notices);
    } else {
      unreadable.add(field);
      notices.unread(where, new Notices.UnreadFigure(field, Text.shown(text)), name);
    }
  }

  /** A cell that is printed twice, differently, is left blank. */
  void put(Field field, Figure figure, Source where, Notices notices) {
    Figure earlier = unreadable.contains(field) ? figure : figures.putIfAbsent(field, figure);
    if (earlier == null) {
      printedAt.computeIfAbsent(where, key -> EnumSet.noneOf(Field.class)).add(field);
    } else if (!earlier.equals(figure)) {
      figures.remove(field);
      unreadable.add(field);
      notices.unread(
          where,
          new Notices.FiguresDisagree(name, field, earlier.toString(), figure.toString()),
          "");
    }
  }

  void assume(Field field, Figure figure, Message why) {
    figures.put(field, figure);
    mark("assumed", field, why);
  }

  void settle(Field field, Figure figure, Source where, Message how, Notices notices) {
    put(field, figure, where, notices);
    mark("settled", field, how);
    notices.remark(where, how);
  }

  void require(Field field, Notices notices) {
    if (!has(field)) {
      notices.unread(source, new Notices.MissingFigure(name, field), "");
    }
  }

  /** The text of one of an edition's columns that holds a figure or a citation. */
  String cell(String column) {
    return switch (column) {
      case "article" -> citation();
      case "mark" -> String.join(" ", marks);
      case "note" ->
          notes.stream().map(note -> note.in(Language.EN)).collect(Collectors.joining(" "));
      default ->
          Coded.parse(Field.class, column).flatMap(this::get).map(Figure::toString).orElse("");
    };
  }

  private void mark(String how, Field field, Message why) {
    marks.add(how + ":" + field.code());
    notes.add(why);
  }

  /** The row's place, and then the cells that are printed elsewhere. */
  private String citation() {
    StringJoiner citation = new StringJoiner("; ").add(source.toString());
    printedAt.forEach(
        (where, fields) -> {
          if (!where.equals(source)) {
            String columns = fields.stream().map(Field::code).collect(Collectors.joining(" "));
            citation.add(
                columns
                    + ": "
                    + (where.article().equals(source.article()) ? where.place() : where));
          }
        });
    return citation.toString();
  }
}
