package co.baluarte.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.store.record.Signature;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.testing.Checkout;
import co.baluarte.testing.Cli;
import co.baluarte.testing.FileHashes;
import com.github.luben.zstd.ZstdInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Superseded packs, {@code sign} and {@code --restate}. The figures are worked in {@link Fixtures}.
 */
class SigningTest {
  private static final String DAY = "--date=2022-09-02";
  private static final String PAGE = "stress-2022-09-02-en.html";
  private static final String WORKBOOK = "stress-2022-09-02-en.xlsx";
  private static final String LOSSES = "disclosure-2022-09-02-losses.csv";

  @TempDir Path folder;
  private Path store;
  private Path reports;
  private Path data;

  @BeforeEach
  void copyTheSmallBook() throws IOException {
    store = folder.resolve("store");
    reports = store.resolve("reports");
    data = Fixtures.copy(Fixtures.smallData(), folder.resolve("data"));
  }

  private List<Object> here() {
    return List.of("--store", store, "--lang=en");
  }

  private List<Object> inputs() {
    return List.of("--data", data, "--store", store, "--lang=en");
  }

  private void reportOnTheStoredBook() throws IOException {
    Fixtures.copy(Fixtures.small(), store);
    Cli.ok("report", DAY, here());
  }

  private static void edit(Path file, String before, String after) throws IOException {
    assertThat(Files.readString(file)).contains(before);
    Files.writeString(file, Files.readString(file).replace(before, after));
  }

  /** Changes the largest member's shares on one day. */
  private void correct(String day, long before, long after) throws IOException {
    String row = day + ",=1+1,Calima,ECOPETROL,";
    edit(data.resolve("positions/from Zanahoria.csv"), row + before, row + after);
  }

  private String page() throws IOException {
    return Fixtures.read(reports.resolve(PAGE));
  }

  private String firstSheet() throws IOException {
    StringBuilder text = new StringBuilder();
    try (InputStream in = Files.newInputStream(reports.resolve(WORKBOOK));
        XSSFWorkbook workbook = new XSSFWorkbook(in)) {
      workbook.getSheetAt(0).forEach(row -> row.forEach(cell -> text.append(cell).append(' ')));
    }
    return text.toString().replace('\u00a0', ' ');
  }

  @Test
  void aSignedDayIsCorrectedOnlyWithAReasonAndItsFirstPackIsKept() throws IOException {
    Cli.ok("daily", DAY, inputs());
    Cli.ok("sign", DAY, "--by=Ana Ruiz", here());
    Map<String, String> signed = FileHashes.of(reports);
    Map<String, String> stored = FileHashes.of(store);
    correct("09-02", 800_000, 1_600_000);

    // (800,000 + 500,000) x 177 becomes (1,600,000 + 500,000) x 177.
    assertThat(Cli.refused("daily", DAY, inputs()))
        .contains(
            "the stress of 2022-09-02, signed by Ana Ruiz",
            "cover 2 would go from 230,100,000 to 371,700,000",
            "account_risk",
            "--restate");
    assertThat(Cli.refused("stress", DAY, "--restate= ", inputs())).contains("is blank");
    Cli.ok("stress", DAY, "--trial", inputs());
    assertThat(FileHashes.of(store)).isEqualTo(stored);

    String reason = "Late trades of Zanahoria {0} " + Fixtures.MARKUP;
    Cli.ok("daily", DAY, "--restate", reason, inputs());

    assertThat(FileHashes.of(reports.resolve("superseded")).values())
        .containsExactlyInAnyOrderElementsOf(signed.values());
    // The fund stays at 265,500,000.
    String[] note = {
      "replaces an earlier one, which is kept as superseded/stress-2022-09-02-en.",
      "was “The fund is enough, with COP 35.4 million to spare”, and is now “The fund falls short"
          + " by COP 106.2 million”",
      "was COP 230,100,000, and is now COP 371,700,000",
      "signed by Ana Ruiz",
      "Restated: the stress of 2 Sep 2022. Reason: " + reason
    };
    assertThat(page().substring(0, page().indexOf("1. Calls for"))).contains(note);
    assertThat(firstSheet()).contains(note);
    assertThat(Files.readString(reports.resolve(PAGE))).doesNotContain(Fixtures.MARKUP);
    assertThat(Cli.store(store).run(Cli.lastRunId(store)).orElseThrow().arguments())
        .contains("--restate=" + reason);
    Map<String, String> corrected = FileHashes.of(reports);
    Cli.ok("report", DAY, here());
    assertThat(FileHashes.of(reports)).as("The very same pack").isEqualTo(corrected);

    Path copy = folder.resolve("for-OWN");
    Cli.ok("report", DAY, "--member=OWN", "--out", copy, here());
    assertThat(Fixtures.read(copy.resolve("stress-2022-09-02-en-OWN.html")))
        .contains("Restated: the stress of 2 Sep 2022")
        .doesNotContain("Zanahoria", "Ana Ruiz");

    Cli.ok("store", "check", here());
    Path kept =
        reports.resolve(
            corrected.keySet().stream()
                .filter(name -> name.matches("superseded/.*html"))
                .findFirst()
                .orElseThrow());
    edit(kept, "is enough", "is plenty");
    assertThat(Cli.refused("store", "check", here())).contains(kept.toString());
    Cli.ok("store", "repair", here());
    assertThat(FileHashes.of(reports)).containsAllEntriesOf(corrected);
  }

  @Test
  void laterRunsNeedNoReasonUntilTheyWouldResizeTheSignedFund() throws IOException {
    Cli.ok("daily", "--date=2022-09-01", inputs());
    Cli.ok("sign", "--date=2022-09-01", "--by=Ana", here());
    Cli.ok("daily", DAY, inputs());
    Cli.ok("sign", "--date=2022-09-01", "--by=Beto", here());
    Cli.ok("sign", DAY, "--by=Ana", here());
    Cli.ok("daily", DAY, inputs());
    assertThat(page()).contains("No figure changed.");
    List<WorstCover> everySet = Cli.rows(store, Tables.WORST_COVER);
    Cli.ok("stress", DAY, inputs());
    assertThat(Cli.rows(store, Tables.WORST_COVER)).containsExactlyInAnyOrderElementsOf(everySet);

    // Cover 2 is 86.7% of the fund, and cover 1 is 53.3%.
    assertThat(
            Cli.refused(
                "fund", "--month=2022-09", "--no-reverse", "--set=alert.one_group=54%", inputs()))
        .contains(
            "the verdict of 2022-09-02 would go from enough with an alert for one group to enough");

    // 29 August is not signed, but it sizes the fund: (1,500,000 + 500,000) x 177.
    correct("08-29", 1_000_000, 1_500_000);
    Cli.ok("stress", "--date=2022-08-29", inputs());
    Map<String, String> packs = FileHashes.of(reports);
    assertThat(Cli.refused("sign", DAY, "--by=Beto", here())).contains(PAGE, "out of date");
    assertThat(Cli.refused("daily", DAY, inputs()))
        .contains("the fund of 2022-09, signed by Ana, Beto", "from 265,500,000 to 354,000,000");
    assertThat(FileHashes.of(reports)).isEqualTo(packs);

    Cli.ok("fund", "--month=2022-09", "--restate=August was wrong", inputs());
    Cli.ok("fund", "--month=2022-09", inputs());
    Cli.ok("report", DAY, here());
    assertThat(page())
        .contains(
            "was COP 265,500,000, and is now COP 354,000,000",
            "Restated: the fund for September 2022. Reason: August was wrong");
    assertThat(Cli.rows(store, Tables.SIGNATURES))
        .extracting(row -> row.date() + " " + row.signedBy())
        .containsExactlyInAnyOrder("2022-09-01 Ana", "2022-09-01 Beto", "2022-09-02 Ana");
    assertThat(Cli.ok("store", "check", here()).out()).contains("Signatures: 3");
  }

  @Test
  void aSignedMonthsDeltasAreGuardedToo() throws IOException {
    List<Object> deltas =
        List.of(
            "deltas",
            "--month=2023-06",
            "--prices",
            Checkout.SAMPLE.resolve("prices"),
            "--store",
            store);
    Cli.ok(deltas);
    Cli.ok("report", "--month=2023-06", here());
    // The pack is in English alone, so it needs no --lang.
    assertThat(Cli.ok("sign", "--month=2023-06", "--by=Ana", "--store", store).out())
        .contains("deltas-2023-06-en.xlsx", "offsets.csv");
    Cli.ok(deltas);

    assertThat(Cli.refused(deltas, "--edition=2020-11-09"))
        .contains("the deltas of 2023-06, signed by Ana", "hedge_ratios")
        .containsPattern("would go from \\d+/\\d+ to \\d+/\\d+");
    Cli.ok(deltas, "--edition=2020-11-09", "--restate=Another edition");
    assertThat(Cli.refused("sign", "--month=2023-06", "--by=Beto", here())).contains("out of date");
    Cli.ok("report", "--month=2023-06", here());
    assertThat(Fixtures.read(reports.resolve("deltas-2023-06-en.html")))
        .contains(
            "replaces an earlier one",
            "Restated: the deltas for June 2023. Reason: Another edition");
    Cli.ok("store", "check", here());
  }

  @Test
  void aSignatureNamesItsFilesAndRunsAndAnEditIsFoundAndUndone() throws IOException {
    reportOnTheStoredBook();
    Map<String, String> written = FileHashes.of(reports);
    List<String> runs = Cli.store(store).runIds();
    Cli.ok("sign", DAY, "--by=Ana", here());

    Signature signature = Cli.rows(store, Tables.SIGNATURES).get(0);
    assertThat(
            signature.files().stream()
                .collect(
                    Collectors.toMap(Signature.SignedFile::name, Signature.SignedFile::sha256)))
        .isEqualTo(written);
    assertThat(signature.runs()).containsExactlyInAnyOrderElementsOf(runs);
    assertThat(signature.provisional()).isFalse();
    assertThat(Cli.refused("replay", Cli.lastRunId(store), here())).contains("a signature");
    Cli.ok("report", DAY, here());
    assertThat(FileHashes.of(reports)).as("Signing changes no pack").isEqualTo(written);

    store = Fixtures.copy(store, folder.resolve("moved"));
    reports = store.resolve("reports");
    edit(reports.resolve(PAGE), "is enough", "is plenty");
    Files.delete(reports.resolve(LOSSES));
    assertThat(Cli.refused("store", "check", here()))
        .contains(reports.resolve(PAGE).toString(), LOSSES)
        .doesNotContain(WORKBOOK);
    String edited = FileHashes.of(reports).get(PAGE);
    Cli.ok("store", "repair", here());
    assertThat(FileHashes.of(reports)).containsAllEntriesOf(written).containsValue(edited);

    // The edited page is then replaced, so the signed one is nowhere but among the kept copies.
    edit(reports.resolve(PAGE), "is enough", "is plenty");
    Cli.ok("report", DAY, here());
    Map<String, String> newest = FileHashes.of(reports);
    assertThat(Cli.refused("store", "check", here())).contains(PAGE);
    Cli.ok("store", "repair", here());
    assertThat(FileHashes.of(reports))
        .containsAllEntriesOf(newest)
        .containsValue(written.get(PAGE));
    Cli.ok("store", "check", here());

    String hash = written.get(PAGE);
    Path kept = store.resolve("_inputs/" + hash.substring(0, 2) + "/" + hash + ".zst");
    try (InputStream in = new ZstdInputStream(Files.newInputStream(kept))) {
      assertThat(DigestUtils.sha256Hex(in)).isEqualTo(hash);
    }
    Files.writeString(kept, "damaged");
    assertThat(Cli.refused("store", "check", here())).contains(PAGE, hash + ".zst");
  }

  @Test
  void onlyARealPackAsItWasWrittenIsSignedAndAProvisionalOneIsSaidToBe() throws IOException {
    reportOnTheStoredBook();
    Path elsewhere = Files.createDirectory(folder.resolve("out"));
    List<Object> sign = List.of("sign", DAY, "--by=Ana", "--store", store, "--lang=en");
    assertThat(Cli.refused("sign", "--by=Ana", here())).contains("one day or for one month");
    assertThat(Cli.refused("sign", DAY, "--by= ", here())).contains("has no name");
    assertThat(Cli.refused(sign, "--out", elsewhere)).contains("no pack to sign");
    Files.writeString(elsewhere.resolve("stress-2022-09-02-trial-en.html"), "TRIAL");
    assertThat(Cli.refused(sign, "--out", elsewhere)).contains("is a trial");
    Files.copy(reports.resolve(PAGE), reports.resolve("stress-2022-09-01-en.html"));
    assertThat(Cli.refused("sign", "--date=2022-09-01", "--by=Ana", here()))
        .contains("has been edited");
    for (String name : List.of(PAGE, WORKBOOK, LOSSES)) {
      byte[] written = Files.readAllBytes(reports.resolve(name));
      Files.writeString(reports.resolve(name), " ", StandardOpenOption.APPEND);
      assertThat(Cli.refused(sign)).contains(name + " has been edited");
      Files.write(reports.resolve(name), written);
    }

    // With no decisions, the fund's missing days are an open doubt.
    Cli.ok("fund", "--month=2022-09", here());
    assertThat(Cli.refused(sign)).contains("out of date");
    assertThat(Cli.rows(store, Tables.SIGNATURES)).isEmpty();
    Cli.ok("report", DAY, here());
    assertThat(page()).contains("The earlier report was not provisional, and this one is.");
    assertThat(Cli.ok(sign).out()).contains("PROVISIONAL");
    assertThat(Cli.rows(store, Tables.SIGNATURES)).singleElement().matches(Signature::provisional);
  }

  @Test
  void noFileIsLostWhoeverWroteItAndWhereverTheWritingStops() throws IOException {
    reportOnTheStoredBook();
    Files.writeString(reports.resolve(PAGE), "<html>An earlier release</html>");
    Map<String, String> before = FileHashes.of(reports);

    // The page's temporary file cannot be made, so the writing stops after the other files'.
    Path obstacle = Files.createDirectories(reports.resolve("." + PAGE + ".partial/in the way"));
    assertThat(Cli.refused("report", DAY, here())).contains("cannot be written");
    assertThat(FileHashes.of(reports)).containsAllEntriesOf(before);
    Files.delete(obstacle);
    Files.delete(obstacle.getParent());

    Cli.ok("report", DAY, here());
    assertThat(page()).contains("Its figures cannot be compared");
    assertThat(FileHashes.of(reports.resolve("superseded")).values()).containsAll(before.values());

    edit(reports.resolve(PAGE), "is enough", "is plenty");
    String edited = FileHashes.of(reports).get(PAGE);
    Cli.ok("report", DAY, here());
    assertThat(page()).contains("had been edited", "No figure changed.").doesNotContain("plenty");

    // The Spanish pack shares the disclosure with the English one.
    Files.writeString(reports.resolve(LOSSES), "By hand");
    Cli.ok("report", DAY, "--store", store);
    assertThat(Fixtures.read(reports.resolve("stress-2022-09-02-es.html")))
        .contains("superseded/disclosure-2022-09-02-losses.");
    assertThat(FileHashes.of(reports.resolve("superseded")).values())
        .contains(edited, DigestUtils.sha256Hex("By hand"));
  }
}
