package co.baluarte.internal.job;

import co.baluarte.internal.input.conf.Closures;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One ordinary mistake, made at random in a copy of a clean data folder. */
final class Slip {
  private static final String POSITIONS = "positions/latest.csv";
  private static final String CLOSES = "prices/closes.csv";
  private static final String DERIVATIVES = "prices/derivatives.csv";
  private static final List<String> OPTIONAL =
      List.of(
          "members.csv",
          "curves.csv",
          "events.csv",
          "scenarios.csv",
          "contracts.csv",
          "collateral.csv");

  private final Path data;
  private final String day;
  private final Random random;
  private final Set<String> held = new HashSet<>(Set.of("TRM", "COLCAP"));

  /** The scenario sets to run with; none for the usual ones. */
  final List<String> sets = new ArrayList<>();

  Slip(Path data, LocalDate day, Random random) {
    this.data = data;
    this.day = day.toString();
    this.random = random;
    rows(POSITIONS).forEach(row -> held.add(row[4]));
  }

  /** Makes it, and says what it was. */
  String make() throws IOException {
    return switch (random.nextInt(18)) {
      case 0 -> forgetAFile();
      case 1 -> misnameAFile();
      case 2 -> runOneSet();
      case 3 -> keepOneSegment();
      case 4 -> saveACorrectedCopy();
      case 5 -> respellAName();
      case 6 -> scaleAMembersQuantities();
      case 7 -> loseAMember();
      case 8 -> endPricesEarly();
      case 9, 10 -> mistype(CLOSES, 2, row -> isHeld(row[1]) && row[0].compareTo(day) < 0);
      case 11 ->
          mistype(
              pick(List.of(CLOSES, DERIVATIVES)), 2, row -> row[0].equals(day) && isHeld(row[1]));
      case 12 -> mistype("curves.csv", 3, row -> row[0].compareTo(day) <= 0);
      case 13 -> giveYields();
      case 14 -> closeInThousands();
      case 15 -> mistype(POSITIONS, pick(List.of(5, 7)), row -> true);
      case 16 -> spoilAVolatility();
      default ->
          random.nextBoolean()
              ? mistype("contracts.csv", 4, row -> true)
              : mistype("events.csv", 2, row -> isHeld(row[1]));
    };
  }

  private String forgetAFile() throws IOException {
    String file = pick(OPTIONAL);
    Files.delete(data.resolve(file));
    return "no " + file;
  }

  private String misnameAFile() throws IOException {
    String file = pick(OPTIONAL);
    return "named "
        + Files.move(
                data.resolve(file),
                data.resolve(file.replace(".csv", pick(List.of("_2022.csv", " (1).csv", ".ods")))))
            .getFileName();
  }

  private String runOneSet() {
    sets.add(pick(List.of("rulebook", "historical")));
    return "only " + sets;
  }

  private String keepOneSegment() throws IOException {
    boolean derivatives = random.nextBoolean();
    edit(POSITIONS, rows -> rows.removeIf(row -> row[4].contains("-") != derivatives));
    return derivatives ? "derivatives alone" : "equities alone";
  }

  private String saveACorrectedCopy() throws IOException {
    String copy = "positions/latest corregido.csv";
    String member = random.nextBoolean() ? "" : pick(rows(POSITIONS))[1];
    Files.copy(data.resolve(POSITIONS), data.resolve(copy));
    edit(copy, rows -> rows.removeIf(row -> !member.isEmpty() && !row[1].equals(member)));
    edit(copy, rows -> scale(pick(rows), 5, 2));
    return "a corrected copy " + member;
  }

  private String respellAName() throws IOException {
    boolean group = random.nextBoolean();
    edit(
        group ? "members.csv" : POSITIONS,
        rows -> {
          int column = group ? 3 : 1;
          String[] row = pick(rows.stream().filter(any -> !any[column].isEmpty()).toList());
          row[column] = row[column].toLowerCase(Locale.ROOT);
        });
    return group ? "a group in small letters" : "a member in small letters";
  }

  private String scaleAMembersQuantities() throws IOException {
    String member = pick(rows(POSITIONS))[1];
    double factor = pick(List.of(100.0, 1000.0, 10.0, 0.001, -1.0));
    edit(
        POSITIONS,
        rows ->
            rows.stream()
                .filter(row -> row[1].equals(member))
                .forEach(row -> scale(row, 5, factor)));
    return member + " x " + factor;
  }

  private String loseAMember() throws IOException {
    String member = pick(rows(POSITIONS))[1];
    edit(POSITIONS, rows -> rows.removeIf(row -> row[1].equals(member)));
    return "no " + member;
  }

  private String endPricesEarly() throws IOException {
    String last = daysBefore(1 + random.nextInt(10));
    String series = random.nextBoolean() ? "" : heldSeries();
    edit(
        CLOSES,
        rows ->
            rows.removeIf(
                row -> row[0].compareTo(last) > 0 && (series.isEmpty() || row[1].equals(series))));
    return "closes end on " + last + " " + series;
  }

  private String giveYields() throws IOException {
    String prefix = pick(List.of("TES_LONG", "TES_", "F-SIN-TES"));
    edit(
        DERIVATIVES,
        rows ->
            rows.stream().filter(row -> row[1].startsWith(prefix)).forEach(row -> row[2] = "12.3"));
    return "yields for " + prefix;
  }

  private String closeInThousands() throws IOException {
    String series = heldSeries();
    String after = daysBefore(1 + random.nextInt(30));
    edit(
        CLOSES,
        rows ->
            rows.stream()
                .filter(row -> row[1].equals(series) && row[0].compareTo(after) > 0)
                .forEach(row -> scale(row, 2, 0.001)));
    return series + " in thousands after " + after;
  }

  private String spoilAVolatility() throws IOException {
    double factor = pick(List.of(0.0, 0.1, 10.0));
    String option = pick(rows(DERIVATIVES).stream().filter(row -> !row[3].isEmpty()).toList())[1];
    edit(
        DERIVATIVES,
        rows ->
            rows.stream()
                .filter(row -> row[1].equals(option) && row[0].equals(day))
                .forEach(row -> scale(row, 3, factor)));
    return "volatility of " + option + " x " + factor;
  }

  /** A slipped decimal mark, the first two digits swapped, or the first digit wrong. */
  private String mistype(String file, int column, Predicate<String[]> where) throws IOException {
    StringBuilder said = new StringBuilder(file + " ");
    edit(
        file,
        rows -> {
          String[] row =
              pick(rows.stream().filter(any -> !any[column].isEmpty() && where.test(any)).toList());
          said.append(String.join(",", row));
          switch (random.nextInt(3)) {
            case 0 -> scale(row, column, pick(List.of(10.0, 0.1, 100.0)));
            case 1 -> row[column] = row[column].replaceFirst("([1-9])(\\d)", "$2$1");
            default ->
                row[column] =
                    row[column].replaceFirst("[1-9]", String.valueOf(1 + random.nextInt(9)));
          }
          said.append(" as ").append(row[column]);
        });
    return said.toString();
  }

  private boolean isHeld(String series) {

    return held.contains(series);
  }

  private String heldSeries() {
    return pick(rows(CLOSES).stream().map(row -> row[1]).distinct().filter(this::isHeld).toList());
  }

  private String daysBefore(int days) {
    return Closures.calendar().shift(LocalDate.parse(day), -days).toString();
  }

  private static void scale(String[] row, int column, double factor) {
    row[column] =
        new BigDecimal(row[column])
            .multiply(BigDecimal.valueOf(factor))
            .stripTrailingZeros()
            .toPlainString();
  }

  private <T> T pick(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }

  private List<String> lines(String file) {
    try {
      return Files.readAllLines(data.resolve(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private List<String[]> rows(String file) {
    return lines(file).stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private void edit(String file, Consumer<List<String[]>> change) throws IOException {
    String header = lines(file).get(0);
    List<String[]> rows = rows(file);
    change.accept(rows);
    Files.write(
        data.resolve(file),
        Stream.concat(Stream.of(header), rows.stream().map(row -> String.join(",", row))).toList());
  }
}
