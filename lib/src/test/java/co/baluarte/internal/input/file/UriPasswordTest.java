package co.baluarte.internal.input.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import co.baluarte.RefusedException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The addresses are only matched, and never opened. */
class UriPasswordTest {
  @ParameterizedTest
  @CsvSource({
    "ftp://ana:secret@127.0.0.1/members.csv, ftp://ana:***@127.0.0.1/members.csv",
    "ftp://ana:1234@127.0.0.1:21/a.csv, ftp://ana:***@127.0.0.1:21/a.csv",
    "ftp://ana@risk:se@cret@127.0.0.1/a.csv, ftp://ana@risk:***@127.0.0.1/a.csv",
    "s3a://KEY:se/cret@127.0.0.1/a, s3a://KEY:***@127.0.0.1/a",
    "ISA=ftp://:secret@127.0.0.1/a.csv, ISA=ftp://:***@127.0.0.1/a.csv"
  })
  void aPasswordIsRefusedAndNotShown(String address, String shown) {
    assertThatThrownBy(() -> UriPassword.refuse(address))
        .isInstanceOf(RefusedException.class)
        .hasMessageContainingAll(shown, "--conf")
        .hasMessageNotContainingAny("cret", "1234");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "abfss://container@account/risk",
        "ftp://ana@127.0.0.1:21/a.csv",
        "hdfs://127.0.0.1:8020/from/ana@risk/a.csv",
        "hdfs://[::1]:8020/ana@risk",
        "file:///data/10:30/ana@risk.csv",
        "C:/data/ana@risk.csv"
      })
  void anAddressWithNoPasswordStaysAsItIs(String address) {
    UriPassword.refuse(address);
    assertThat(UriPassword.hiddenIn(address)).isEqualTo(address);
  }
}
