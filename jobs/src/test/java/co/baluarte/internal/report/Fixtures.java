package co.baluarte.internal.report;

import co.baluarte.internal.input.conf.Closures;
import co.baluarte.internal.input.conf.Conf;
import co.baluarte.testing.Checkout;
import co.baluarte.testing.Cli;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.apache.commons.text.StringEscapeUtils;

/** The stores that the report tests share, each made once. A test that writes takes a copy. */
public final class Fixtures {
  static final String FORMULA = "=1+1";
  static final String MARKUP = "</script><img src=x onerror=alert(1)>";
  private static Path demo;
  private static Cli demoRun;
  private static Path smallData;
  private static Path small;

  private Fixtures() {}

  static synchronized Path demo() {
    if (demo == null) {
      Path store = folder();
      String home = System.getProperty(Conf.HOME_PROPERTY);
      System.setProperty(Conf.HOME_PROPERTY, Checkout.ROOT.toString());
      try {
        demoRun = Cli.ok("demo", "--store", store);
      } finally {
        if (home == null) {
          System.clearProperty(Conf.HOME_PROPERTY);
        } else {
          System.setProperty(Conf.HOME_PROPERTY, home);
        }
      }
      demo = store;
    }
    return demo;
  }

  static String demoOutput() {
    demo();
    return demoRun.out();
  }

  static String demoErrors() {
    demo();
    return demoRun.err();
  }

  /**
   * Four long accounts in ECOPETROL at 1,000, whose margin is 20.3% and stress 38% (bulletin of
   * 2022-08-22), so each share leaves 177 uncovered. FORMULA holds 1,000,000 on the last three days
   * of August, 2,000,000 on 1 September and 800,000 on the 2nd. MARKUP holds 500,000, OWN 100,000,
   * and Zanahoria, which OWN clears for, 10,000. The price falls to 700 on the 6th.
   */
  static synchronized Path smallData() throws IOException {
    if (smallData == null) {
      Path data = folder();
      StringBuilder prices = new StringBuilder("date,instrument,close\n");
      for (LocalDate day :
          Closures.calendar().between(LocalDate.of(2022, 8, 22), LocalDate.of(2022, 9, 6))) {
        prices.append(day + ",ECOPETROL," + (day.getDayOfMonth() == 6 ? 700 : 1000) + "\n");
      }
      Files.writeString(data.resolve("prices.csv"), prices);
      StringBuilder positions =
          new StringBuilder("date,member,account,instrument,quantity,Tairona\n");
      Map.of(
              "08-29", 1_000_000, "08-30", 1_000_000, "08-31", 1_000_000, "09-01", 2_000_000,
              "09-02", 800_000)
          .forEach(
              (day, shares) -> {
                for (String holding :
                    List.of(
                        FORMULA + ",Calima,ECOPETROL," + shares,
                        MARKUP + ",Sinu,ECOPETROL,500000",
                        "OWN,@mine,ECOPETROL,100000",
                        "Zanahoria,Tumaco,ECOPETROL,10000")) {
                  positions.append("2022-" + day + "," + holding + ",x\n");
                }
              });
      Files.writeString(
          Files.createDirectory(data.resolve("positions")).resolve("from Zanahoria.csv"),
          positions);
      Files.writeString(
          data.resolve("members.csv"),
          "member,name,clearing_member,group\n"
              + FORMULA
              + ",Banco Muisca,,Quimbaya\n"
              + MARKUP
              + ",{{title}},,\nOWN,Propio,,\nZanahoria,Valores Guane,OWN,\n");
      Files.writeString(
          data.resolve("scenarios.csv"),
          "scenario,target,shock\nquiebra de Quimbaya,equity,-0.3\n");
      Files.writeString(
          data.resolve("collateral.csv"),
          "date,member,account,asset,quantity\n2022-09-02,"
              + FORMULA
              + ",Calima,COP,160000000\n2022-09-02,"
              + MARKUP
              + ",Sinu,COP,101500000\n2022-09-02,OWN,@mine,COP,20000000\n");
      // The book is one side of a market, over a few days.
      Files.writeString(
          data.resolve("decisions.csv"),
"""
code,action,by,reason
unbalanced_book,accept,Risk,Only the longs
no_history,accept,Risk,A short history
days_missing,accept,Risk,A new store
unexplained_change,accept,Risk,One large trade
""");
      smallData = data;
    }
    return smallData;
  }

  public static synchronized Path small() throws IOException {
    if (small == null) {
      Path store = folder();
      List<Object> flags = List.of("--data", smallData(), "--store", store);
      Cli.ok("stress", "--from=2022-08-29", "--to=2022-09-02", flags);
      Cli.ok("fund", "--month=2022-09", flags);
      Cli.ok("why", "--from=2022-09-01", "--to=2022-09-02", flags);
      Cli.ok("backtest", "--from=2022-08-29", "--to=2022-09-02", flags);
      small = store;
    }
    return small;
  }

  static Path copy(Path from, Path to) throws IOException {
    FileUtils.copyDirectory(from.toFile(), to.toFile());
    return to;
  }

  /** Writes the English stress pack, and returns its page. */
  public static String page(Path store, String date, Path out) throws IOException {
    Cli.ok("report", "--store", store, "--date", date, "--lang=en", "--out", out);
    return read(out.resolve("stress-" + date + "-en.html"));
  }

  /** Writes the English stress pack, and returns what the terminal says of its gaps. */
  static String gaps(Path store, String date, Path out) {
    return Cli.ok("report", "--store", store, "--date", date, "--lang=en", "--out", out).err();
  }

  /** A page as it reads: with no tags, and plain spaces. */
  static String read(Path page) throws IOException {
    return StringEscapeUtils.unescapeHtml4(Files.readString(page).replaceAll("<[^>]*>", " "))
        .replaceAll("[\\s\u00a0]+", " ");
  }

  private static Path folder() {
    try {
      return Files.createTempDirectory(
              Files.createDirectories(Path.of("target", "report-tests")), "")
          .toAbsolutePath();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
