package co.baluarte.internal.input;

import static co.baluarte.internal.input.Reading.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import co.baluarte.Problem;
import co.baluarte.internal.input.conf.Aliases;
import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.input.table.ObjectRowMapper;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.model.ContractRow;
import co.baluarte.internal.method.model.PositionRow;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each kind of input, in both languages, and the rules of its rows. */
class KindsTest {
  @TempDir Path folder;

  private <R> Reading<R> read(InputKind<R> kind, String... lines) {
    return Reading.of(kind, write(folder, "input.csv", String.join("\n", lines) + "\n"));
  }

  @Test
  void prices() {
    assertThat(
            read(
                    InputKind.PRICES,
                    "date,instrument,close,volume,volatility,rate,yield",
                    "2022-08-31,eco,2257,100,,,",
                    "2022-08-31,TRM-C4400,,,14.6%,0.09,0.025")
                .lines())
        .containsExactly("2022-08-31 ECOPETROL 2257 100", "2022-08-31 TRM-C4400 0.146 0.09 0.025");
  }

  @Test
  void positionsInSpanish() {
    assertThat(
            read(
                    InputKind.POSITIONS,
                    "Fecha;Miembro;Cuenta;Nemotécnico;Cantidad;Tipo de cuenta;Mercado;Precio de"
                        + " negociación;Fecha de cumplimiento",
                    "31/08/2022;Peña;007;Canacol;(1.500);Propia;Contado;$ 2.257,00;2/09/2022",
                    "31/08/2022;Peña;7;isa;−20;tercero;TTV;;",
                    "31/08/2022;peña;A;ÉXITO;1'000.000;;;;")
                .lines())
        .containsExactly(
            "2022-08-31 Peña 007 CNEC -1500 HOUSE CASH 2257 2022-09-02",
            "2022-08-31 Peña 7 ISA -20 CLIENT TTV",
            "2022-08-31 peña A EXITO 1000000 CLIENT CASH");
  }

  @Test
  void contractsTakeTheirDefaultUnderlying() {
    assertThat(
            read(
                    InputKind.CONTRACTS,
                    "contrato,producto,vencimiento,subyacente,strike,derecho,duración,fecha",
                    "F1,colcap_mini,2022-09-22,,,,,",
                    "O1,USDCOP option,2022-09-22,,4400,venta,,",
                    "S1,stock_option,2022-09-22,PFBCELOM,30000,Compra,,",
                    "T1,tes_specific,2022-09-22,,,,4.5,2022-08-01")
                .lines())
        .containsExactly(
            "F1 COLCAP_MINI 2022-09-22 COLCAP",
            "O1 USDCOP_OPTION 2022-09-22 TRM 4400 PUT",
            "S1 STOCK_OPTION 2022-09-22 PFBCOLOM 30000 CALL",
            "T1 TES_SPECIFIC 2022-09-22 4.5 2022-08-01");
  }

  @Test
  void contractsNeedTheirProductsTerms() {
    Reading<ContractRow> reading =
        read(
            InputKind.CONTRACTS,
            "instrument,product,expiry,underlying,strike,right,duration",
            "A,repo,2022-09-22,,,,",
            "B,usdcop_option,2022-09-22,,0,,",
            "C,stock_future_cash,2022-09-22,,,,",
            "D,tes_specific,2022-09-22,,,,",
            "E,usdcop_futur,2022-09-22,,,,",
            "F,usdcop_future,2022-09-22,,4400,call,");
    assertThat(reading.rows()).isEmpty();
    assertThat(reading.diagnosis().problems())
        .extracting(Problem::line, Problem::column)
        .containsExactly(
            tuple(2L, "product"),
            tuple(3L, "right"),
            tuple(3L, "strike"),
            tuple(4L, "underlying"),
            tuple(5L, "duration"),
            tuple(6L, "product"),
            tuple(7L, "right"));
    assertThat(reading.problems().get(5)).contains("Did you mean usdcop_future?");
  }

  @Test
  void membersKeepTheirNamesAndMayOmitLastCells() {
    assertThat(
            read(
                    InputKind.MEMBERS,
                    "member,name,clearing_member,group",
                    "=1+1,\"Acme, S.A.\",O'Neil,G1",
                    "Total Valores,<b>x</b>,N/A,-",
                    "O'Neil")
                .lines())
        .containsExactly("=1+1 Acme, S.A. O'Neil G1", "Total Valores <b>x</b>", "O'Neil");
  }

  @Test
  void events() {
    assertThat(read(InputKind.EVENTS, "fecha;instrumento;factor", "2011-06-22;EEB;0,01").lines())
        .containsExactly("2011-06-22 GEB 0.01");
    assertThat(read(InputKind.EVENTS, "date,instrument,factor", "2011-06-22,GEB,0").problem())
        .contains("line 2, column factor, value \"0\"");
  }

  @Test
  void scenarios() {
    assertThat(
            read(
                    InputKind.SCENARIOS,
                    "scenario,target,shock,volatility_shock",
                    "Crash,Equity,-30%,50%",
                    "Crash,eco,-0.3,",
                    "Total,divisas,-100%,")
                .lines())
        .containsExactly("Crash equity -0.3 0.5", "Crash ECOPETROL -0.3", "Total fx -1");
    assertThat(read(InputKind.SCENARIOS, "scenario,target,shock (%)", "Crash,fx,-30").lines())
        .containsExactly("Crash fx -0.3");
    assertThat(
            read(InputKind.SCENARIOS, "scenario,target,shock", "A,fx,-1.2", "B,fx,30")
                .diagnosis()
                .problems())
        .extracting(Problem::value)
        .containsExactly("-1.2", "30");
  }

  @Test
  void collateral() {
    assertThat(
            read(
                    InputKind.COLLATERAL,
                    "date,member,account,asset,quantity,segment",
                    "2022-08-31,M1,A,cop,5e9,derivados",
                    "2022-08-31,M1,A,ECO,10,")
                .lines())
        .containsExactly(
            "2022-08-31 M1 A COP 5000000000 DERIVATIVES", "2022-08-31 M1 A ECOPETROL 10");
    assertThat(
            read(
                    InputKind.COLLATERAL,
                    "date,member,account,asset,quantity",
                    "2022-08-31,M1,A,COP,-1")
                .problem())
        .contains("cannot be negative");
  }

  @ParameterizedTest
  @CsvSource({
    "'-1,,', close",
    "'Infinity,,', close",
    "'1e999,,', close",
    "'US$ 5,,', close",
    "'5%,,', close",
    "'5M,,', close",
    "'5,-1,', volume",
    "'5,,-0.1', volatility",
    "'5,,25', volatility"
  })
  void impossiblePricesAreRefused(String cells, String column) {
    assertThat(
            read(
                    InputKind.PRICES,
                    "date,instrument,close,volume,volatility",
                    "2022-08-31,ISA," + cells)
                .problem())
        .contains("line 2, column " + column);
  }

  @Test
  void aSideColumnGivesTheSign() {
    String header = "date,member,account,instrument,quantity,Compra/Venta";
    assertThat(
            read(
                    InputKind.POSITIONS,
                    header,
                    "2022-08-31,M,A,ISA,5,C",
                    "2022-08-31,M,A,ISA,5,V",
                    "2022-08-31,M,A,ISA,-5,short")
                .accepted())
        .extracting(PositionRow::quantity)
        .containsExactly(5.0, -5.0, -5.0);
    assertThat(
            read(InputKind.POSITIONS, header, "2022-08-31,M,A,ISA,5,", "2022-08-31,M,A,ISA,-5,buy")
                .problems())
        .hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({
    "operación,venta,side",
    "tipo,propia,account_type",
    "acount_type,x,account_type",
    "marekt,x,market",
    "trade_prise,1,trade_price"
  })
  void aColumnThatWouldChangeTheFiguresIsNotIgnored(String name, String value, String meant) {
    assertThat(
            read(
                    InputKind.POSITIONS,
                    "date,member,account,instrument,quantity," + name,
                    "2022-08-31,M,A,ISA,5," + value)
                .problem())
        .contains("column " + name, "Name it " + meant);
  }

  @Test
  void otherUnknownColumnsAreListed() {
    Reading<PositionRow> reading =
        read(
            InputKind.POSITIONS,
            "date,member,account,instrument,quantity,trader",
            "2022-08-31,M,A,ISA,5,Ana");
    assertThat(reading.accepted()).hasSize(1);
    assertThat(reading.findingCodes()).containsExactly("columns_ignored");
  }

  @ParameterizedTest
  @CsvSource({
    "'quantity,cantidad', could be the quantity",
    "'quantty,x', Is quantty the quantity?",
    "'quantity (miles),x', thousands or millions"
  })
  void doubtfulHeadersAreRefused(String names, String message) {
    assertThat(
            read(
                    InputKind.POSITIONS,
                    "date,member,account,instrument," + names,
                    "2022-08-31,M,A,ISA,5,5")
                .problem())
        .contains("line 1", message);
  }

  @ParameterizedTest
  @CsvSource({
    "MSCI ICOLCAP,ICOLCAP",
    "PFDVVNDA,PFDAVVNDA",
    "Grupo Sura,GRUPOSURA",
    "ÉXITO,EXITO",
    "PACIFIC RUBIALES,PREC",
    "ECOPETROL.CL,ECOPETROL",
    "INVERARGOS,GRUPOARGOS",
    "USD_COP,USD_COP",
    "EC,EC",
    "equity,equity"
  })
  void aliases(String spelling, String ticker) {
    assertThat(Aliases.load(Conf.installed()).resolve(spelling)).isEqualTo(ticker);
  }

  @Test
  void typedRowsFollowTheSameRules() {
    Diagnosis diagnosis = new Diagnosis();
    ObjectRowMapper<PositionRow> mapper =
        SerializationUtils.roundtrip(
            new ObjectRowMapper<>(
                InputKind.POSITIONS,
                "frame",
                List.of("Fecha", "member", "account", "instrument", "quantity", "trade_price"),
                Conf.shipped(),
                diagnosis));
    List<PositionRow> rows = new ArrayList<>();
    mapper.read(
        new Object[] {
          java.sql.Date.valueOf("2022-08-31"), "M", 7L, "eco", new BigDecimal("-5.0"), null
        },
        1,
        rows::add,
        diagnosis);
    mapper.read(
        new Object[] {"2022-08-31", "M", "007", "ISA", "5", 1228.33f}, 2, rows::add, diagnosis);
    mapper.read(
        new Object[] {LocalDate.of(2022, 8, 31), "M", "A", "ISA", Double.NaN, Double.NaN},
        3,
        rows::add,
        diagnosis);
    assertThat(rows)
        .map(Reading::line)
        .containsExactly(
            "2022-08-31 M 7 ECOPETROL -5 CLIENT CASH",
            "2022-08-31 M 007 ISA 5 CLIENT CASH 1228.33");
    assertThat(diagnosis.problems())
        .extracting(Problem::file, Problem::line, Problem::column)
        .containsExactly(tuple("frame", 3L, "quantity"));
  }

  @Test
  void theHousesRecordsAreReadAsAnAnalystTypesThem() throws IOException {
    assertThat(
            read(
                    InputKind.RESOURCES,
                    "fecha;tipo;segmento;miembro;monto",
                    "2023-06-01;Aporte;derivados;A;$ 4.500.000,40",
                    "2023-06-01;línea de crédito;;Banco Uno;20")
                .lines())
        .containsExactly(
            "2023-06-01 CONTRIBUTION DERIVATIVES A 4500000", "2023-06-01 CREDIT_LINE Banco Uno 20");
    assertThat(
            read(InputKind.CHARGED_MARGINS, "fecha;miembro;cuenta;garantía", "2023-06-01;A;007;15")
                .lines())
        .containsExactly("2023-06-01 A 007 15");
    assertThat(read(InputKind.MEMBERS, "member,issues", "A,pfbcolom | CIBEST").lines())
        .containsExactly("A [BCOLOMBIA, PFBCOLOM]");
  }

  @Test
  void aResourceWithoutItsSegmentOrWithANegativeAmountIsRefused() throws IOException {
    assertThat(
            read(
                    InputKind.RESOURCES,
                    "date,kind,segment,member,amount",
                    "2023-06-01,contribution,,A,5",
                    "2023-06-01,cash,equities,,5",
                    "2023-06-01,cash,,,-5")
                .problems()
                .toString())
        .contains("line 2, column segment", "line 3, column segment", "line 4, column amount");
  }
}
