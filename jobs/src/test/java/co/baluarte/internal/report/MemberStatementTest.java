package co.baluarte.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.input.conf.Closures;
import co.baluarte.internal.report.document.PlainText;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.testing.Cli;
import co.baluarte.testing.SmallBook;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MemberStatementTest {
  private static final List<String> DAYS = List.of("2023-05-31", "2023-06-01", "2023-06-02");

  /** What the others may hold: OWN's contracts, other families, and an option. */
  private static final List<String> INSTRUMENTS =
      List.of("ISA", "ECOPETROL", "D1", "D2", "SECRET-BOND", "SECRET-CALL", "SECRET-FUTURE");

  @TempDir Path folder;

  /** OWN has a time spread in dollars, and clears for SMALL, which holds only a share. */
  private SmallBook book(String name) throws IOException {
    List<String> prices = new ArrayList<>(List.of("date,instrument,close,volatility"));
    for (LocalDate day :
        Closures.calendar().between(LocalDate.of(2023, 5, 24), LocalDate.of(2023, 6, 2))) {
      // On the last day the dollar and ECOPETROL fall enough for a call.
      boolean last = day.getDayOfMonth() == 2;
      prices.add(day + ",ISA,1000,");
      prices.add(day + ",ECOPETROL," + (last ? 800 : 1000) + ",");
      prices.add(day + ",D1," + (last ? 4400 : 4700) + ",");
      prices.add(day + ",D2," + (last ? 4450 : 4750) + ",");
      prices.add(day + ",SECRET-BOND,100,");
      prices.add(day + ",SECRET-CALL,,0.3");
    }
    return SmallBook.in(folder.resolve(name))
        .write("prices", prices.toArray(String[]::new))
        .write(
            "contracts",
            "instrument,product,underlying,expiry,strike,right",
            "D1,usdcop_future,,2023-09-20,,",
            "D2,usdcop_future,,2023-12-20,,",
            "SECRET-BOND,tes_long,,2023-09-21,,",
            "SECRET-CALL,stock_option,ECOPETROL,2023-09-27,900,call",
            "SECRET-FUTURE,stock_future_cash,ECOPETROL,2023-09-27,,")
        .write("members", "member,clearing_member", "OWN,", "SMALL,OWN", "A,", "B,", "C,A")
        .write("scenarios", "scenario,target,shock", "A fails,fx,-0.4")
        .write(
            "collateral",
            "date,member,account,asset,quantity",
            "2023-06-02,OWN,1,COP,16000000",
            "2023-06-02,SMALL,1,COP,4530")
        .positions(
            DAYS.stream()
                .flatMap(
                    day ->
                        Stream.of(
                                ",OWN,1,D1,2,",
                                ",OWN,1,D2,-1,",
                                ",OWN,2,ISA,10,",
                                ",SMALL,1,ISA,30,")
                            .map(row -> day + row))
                .toArray(String[]::new));
  }

  /** Unbalanced books that jump between days, in files of their own. Only A and B hold a SECRET. */
  private static void addOthers(SmallBook book, Random random) throws IOException {
    Path files = Files.createDirectory(book.data().resolve("positions"));
    Files.move(book.data().resolve("positions.csv"), files.resolve("own.csv"));
    for (String member : List.of("A", "B", "C")) {
      List<String> rows = new ArrayList<>(List.of(SmallBook.POSITIONS));
      for (String day : DAYS) {
        for (String instrument : INSTRUMENTS) {
          if (instrument.startsWith("SECRET") ? !member.equals("C") : random.nextBoolean()) {
            String quantity = Integer.toString(random.nextInt(-50_000, 50_000));
            rows.add(
                String.join(",", day, member, "x" + random.nextInt(3), instrument, quantity, ""));
          }
        }
      }
      book.write("positions/" + member + random.nextInt(100), rows.toArray(String[]::new));
    }
  }

  @Test
  void otherMembersBooksChangeNothingInAMembersCopies() throws IOException {
    Map<String, List<String>> alone = copies(book("alone"));
    assertThat(alone).hasSize(6);
    for (int seed = 1; seed <= Integer.getInteger("baluarte.seeds", 2); seed++) {
      SmallBook book = book("seed" + seed);
      addOthers(book, new Random(seed));
      Map<String, List<String>> among = copies(book);
      assertThat(book.rows(Tables.WORST_COVER))
          .as("the others add families to the scenarios")
          .anyMatch(row -> row.scenario().contains("tes=") && row.scenario().contains("vol="));
      for (String file : alone.keySet()) {
        assertThat(among.get(file))
            .as("%s, seed %d", file, seed)
            .containsExactlyElementsOf(alone.get(file));
      }
    }

    // The price move costs 50,000 x (2 x 4,400 - 4,450) x 6.3%, and the time spread 50,000 x 50 x
    // 1.3. The call is 50,000 x 300, and the custom scenario costs 50,000 x 4,350 x 40%.
    assertThat(alone.get("stress-2023-06-02-es-OWN.xlsx"))
        .contains(
            "Derivados|1|Garantía de la cuenta, con mínimo de cero|16952500",
            "Derivados|Hipotético|Hipotético|70047500",
            "Derivados|OWN|1|15000000",
            "Derivados|1|16952500|16000000|16000000|952500")
        .anyMatch(row -> row.matches("Derivados\\|1\\|.*\\|D1\\|2\\|50000\\|4400\\|.*\\|27720000"))
        .anyMatch(
            row -> row.matches("Derivados\\|1\\|.*\\|D2\\|-1\\|50000\\|4450\\|.*\\|-14017500"))
        .anyMatch(row -> row.endsWith("|50000|65|3250000"))
        .anyMatch(row -> row.contains("Estas cifras son provisionales"))
        .noneMatch(row -> row.contains("SMALL") || row.contains("A fails"));
  }

  /**
   * The lines of each page and the rows of each workbook, less run ids, times and the hashes of the
   * files that hold those. The least contribution is so large that the size of the fund changes
   * nobody's.
   */
  private static Map<String, List<String>> copies(SmallBook book) throws IOException {
    Cli.ok("stress", "--from=" + DAYS.get(0), "--to=" + DAYS.get(2), book.flags());
    Cli.ok(
        "fund",
        "--month=2023-06",
        "--set=fund.minimum_contribution=90000000000000",
        "--store",
        book.store());
    Cli.ok("deltas", "--month=2023-06", book.flags());
    Path out = book.store().resolveSibling("out");
    List<Object> report = List.of("report", "--store", book.store(), "--out", out);
    Cli.ok(report, "--member=OWN");
    Cli.ok(report, "--member=SMALL");
    Cli.ok(report, "--member=OWN", "--month=2023-06");
    String varying =
        String.join("|", Cli.store(book.store()).runIds())
            + "|[\\d/]{10} \\d\\d:\\d\\d|[0-9a-f]{64}";
    Map<String, List<String>> copies = new TreeMap<>();
    try (Stream<Path> files = Files.list(out)) {
      for (Path file : files.toList()) {
        List<String> lines =
            file.toString().endsWith(".xlsx") ? rows(file) : Files.readAllLines(file);
        copies.put(
            file.getFileName().toString(),
            lines.stream()
                .map(MemberStatementTest::withRecordSpeltOut)
                .map(line -> line.replaceAll(varying, ""))
                .toList());
      }
    }
    return copies;
  }

  @Test
  void aLongListIsCutAndPositionsThatHaveChangedAreNotShown() throws IOException {
    SmallBook book = SmallBook.in(folder).positions(accounts(1));
    Cli.ok("stress", "--set=store.keep_inputs=false", book.flags());
    List<Object> report = List.of("report", "--member=A", "--lang=en", "--store", book.store());
    Path page = folder.resolve("cut/stress-2023-05-31-en-A.html");

    // Account n holds n shares, at 151 each: 151 x 1,002 x 1,003 / 2 in all.
    Cli.ok(report, "--out", page.getParent());
    assertThat(Fixtures.read(page))
        .contains(
            "Your position margin is COP 75,877,953",
            "the 1,000 accounts with most margin, out of 1,002",
            "Rows shown: 60 of 1,000",
            "Account margin, floored at zero 151,302");

    // Short positions have the same margins.
    book.positions(accounts(-1));
    page = folder.resolve("changed").resolve(page.getFileName());
    assertThat(Cli.ok(report, "--out", page.getParent()).err())
        .contains("Run: baluarte explain --date 2023-05-31 --member A");
    assertThat(Fixtures.read(page))
        .contains("steps of the margin are left out", "COP 75,877,953", "1002 Client 151,302")
        .doesNotContain("floored at zero 151,302");

    Files.delete(book.data().resolve("positions.csv"));
    assertThat(Cli.ok(report, "--out", folder.resolve("lost")).err())
        .contains("steps of the margin are left out");
  }

  /** A page's head has its own record in hexadecimal, which must tell no more than the page. */
  private static String withRecordSpeltOut(String line) {
    return line.startsWith("<meta name=\"baluarte-pack\"")
        ? new String(HexFormat.of().parseHex(line.split("\"", -1)[3]), StandardCharsets.UTF_8)
        : line;
  }

  private static String[] accounts(int sign) {
    return IntStream.rangeClosed(1, 1002)
        .mapToObj(number -> "2023-05-31,A," + number + ",ISA," + sign * number + ",")
        .toArray(String[]::new);
  }

  private static List<String> rows(Path file) throws IOException {
    List<String> rows = new ArrayList<>();
    try (InputStream in = Files.newInputStream(file);
        XSSFWorkbook workbook = new XSSFWorkbook(in)) {
      for (Sheet sheet : workbook) {
        for (Row row : sheet) {
          StringJoiner cells = new StringJoiner("|");
          row.forEach(
              cell ->
                  cells.add(
                      cell.getCellType() == CellType.NUMERIC
                          ? PlainText.of(cell.getNumericCellValue())
                          : cell.toString()));
          rows.add(cells.toString());
        }
      }
    }
    return rows;
  }
}
