package co.baluarte.internal.method.stress;

import co.baluarte.internal.method.margin.MarginedAccount;

/** Each member's number of accounts, and the sum of their margins in pesos. */
record MemberMargins(long[] accounts, long[] margins) implements Total<MemberMargins> {
  @Override
  public MemberMargins plus(MemberMargins other) {
    return new MemberMargins(
        MemberLosses.add(accounts, other.accounts), MemberLosses.add(margins, other.margins));
  }

  static final class Sum implements Accumulator {
    private final MemberMargins sums;

    Sum(SegmentStress stress) {
      int members = stress.members().size();
      sums = new MemberMargins(new long[members], new long[members]);
    }

    @Override
    public void add(int member, MarginedAccount account) {
      sums.accounts[member]++;
      sums.margins[member] += account.margin();
    }

    @Override
    public MemberMargins total() {
      return sums;
    }
  }
}
