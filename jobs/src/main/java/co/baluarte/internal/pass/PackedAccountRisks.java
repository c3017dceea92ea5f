package co.baluarte.internal.pass;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.model.AccountType;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.stress.AccountRisk;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One segment's account rows of one day, packed in columns. As records they take three times the
 * memory, and are slow to spill to disk.
 */
final class PackedAccountRisks implements Iterable<AccountRisk>, Serializable {
  private static final int TEXTS = 2;
  private static final int AMOUNTS = 4;
  private static final long NONE = Long.MIN_VALUE;

  private final LocalDate date;
  private final Segment segment;
  private final StringBuilder names = new StringBuilder();
  private final BitSet house = new BitSet();
  private int[] nameEnds;

  /** Each row's member and worst scenario. Few of them differ. */
  private @Nullable String[] texts;

  private long[] amounts;
  private int size;

  /** Has room for {@code most} rows. */
  PackedAccountRisks(LocalDate date, Segment segment, int most) {
    this.date = date;
    this.segment = segment;
    nameEnds = new int[most];
    texts = new String[TEXTS * most];
    amounts = new long[AMOUNTS * most];
  }

  void add(AccountRisk row) {
    nameEnds[size] = names.append(row.account()).length();
    house.set(size, row.accountType() == AccountType.HOUSE);
    texts[TEXTS * size] = row.member();
    texts[TEXTS * size + 1] = row.worstScenario();
    amounts[AMOUNTS * size] = row.margin();
    amounts[AMOUNTS * size + 1] = row.offsetCredit();
    amounts[AMOUNTS * size + 2] = Objects.requireNonNullElse(row.uncoveredLoss(), NONE);
    amounts[AMOUNTS * size + 3] = Objects.requireNonNullElse(row.hedgeFailureLoss(), NONE);
    size++;
  }

  /** Frees the room that is left. */
  PackedAccountRisks trimmed() {
    names.trimToSize();
    nameEnds = Arrays.copyOf(nameEnds, size);
    texts = Arrays.copyOf(texts, TEXTS * size);
    amounts = Arrays.copyOf(amounts, AMOUNTS * size);
    return this;
  }

  /** About how much memory it takes. */
  long bytes() {
    return 4L * nameEnds.length + 4L * texts.length + 8L * amounts.length + names.length();
  }

  @Override
  public Iterator<AccountRisk> iterator() {
    return IntStream.range(0, size).mapToObj(this::row).iterator();
  }

  private AccountRisk row(int row) {
    return new AccountRisk(
        date,
        segment,
        requireNonNull(texts[TEXTS * row]),
        names.substring(row == 0 ? 0 : nameEnds[row - 1], nameEnds[row]),
        house.get(row) ? AccountType.HOUSE : AccountType.CLIENT,
        amounts[AMOUNTS * row],
        amounts[AMOUNTS * row + 1],
        ifAny(amounts[AMOUNTS * row + 2]),
        texts[TEXTS * row + 1],
        ifAny(amounts[AMOUNTS * row + 3]));
  }

  private static @Nullable Long ifAny(long amount) {
    return amount == NONE ? null : amount;
  }
}
