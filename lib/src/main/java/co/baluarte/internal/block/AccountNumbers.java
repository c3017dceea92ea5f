package co.baluarte.internal.block;

import co.baluarte.internal.method.book.AccountId;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Numbers accounts in the order in which they are first met. Rows in no order ask once each, so the
 * names are compared as bytes, in a table of plain numbers that fits in the processor's cache.
 */
final class AccountNumbers {
  private final List<AccountId> ids = new ArrayList<>();
  private final Map<String, Integer> memberCodes = new HashMap<>();

  /**
   * Open addressing. A slot has an account's hash in its high half, and its number plus 1 in the
   * low.
   */
  private long[] slots = new long[16];

  /**
   * Each account's member code, and then where its name starts. One more start ends the last name.
   */
  private int[] accounts = new int[18];

  private byte[] names = new byte[64];

  int size() {
    return ids.size();
  }

  AccountId id(int account) {
    return ids.get(account);
  }

  /** The codes of a block's members, for {@link #numberOf}. */
  int[] membersOf(PositionBlock block) {
    return block.members.stream()
        .mapToInt(member -> memberCodes.computeIfAbsent(member, added -> memberCodes.size()))
        .toArray();
  }

  /** Of a run's account, which gets the next number if it is new. */
  int numberOf(PositionBlock block, int run, int hash, int member) {
    int slot = slotOf(hash, member, block.names, block.nameStart(run), block.runNameEnd[run]);
    if (slots[slot] != 0) {
      return (int) slots[slot] - 1;
    }
    add(block, run, member);
    slots[slot] = ((long) hash << 32) | ids.size();
    if (2 * ids.size() > slots.length) {
      grow();
    }
    return ids.size() - 1;
  }

  /** Gives -1 for an account that has no number. */
  int find(AccountId id) {
    byte[] name = id.account().getBytes(StandardCharsets.UTF_8);
    int hash = AccountHash.of(id.member(), name, 0, name.length);
    return (int)
            slots[slotOf(hash, memberCodes.getOrDefault(id.member(), -1), name, 0, name.length)]
        - 1;
  }

  /** The account's slot, or the empty one that it would take. */
  private int slotOf(int hash, int member, byte[] text, int from, int to) {
    int slot = hash & (slots.length - 1);
    while (slots[slot] != 0
        && !((int) (slots[slot] >> 32) == hash
            && is((int) slots[slot] - 1, member, text, from, to))) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  private boolean is(int account, int member, byte[] text, int from, int to) {
    int start = accounts[2 * account + 1];
    boolean same =
        accounts[2 * account] == member && accounts[2 * account + 3] - start == to - from;
    for (int at = 0; same && at < to - from; at++) {
      same = names[start + at] == text[from + at];
    }
    return same;
  }

  private void add(PositionBlock block, int run, int member) {
    int place = 2 * ids.size();
    int length = block.runNameEnd[run] - block.nameStart(run);
    int start = accounts[place + 1];
    if (place + 4 > accounts.length) {
      accounts = Arrays.copyOf(accounts, 2 * accounts.length);
    }
    if (start + length > names.length) {
      names = Arrays.copyOf(names, 2 * (start + length));
    }
    System.arraycopy(block.names, block.nameStart(run), names, start, length);
    accounts[place] = member;
    accounts[place + 3] = start + length;
    ids.add(block.id(run));
  }

  private void grow() {
    long[] old = slots;
    slots = new long[2 * old.length];
    for (long entry : old) {
      if (entry != 0) {
        int slot = (int) (entry >> 32) & (slots.length - 1);
        while (slots[slot] != 0) {
          slot = (slot + 1) & (slots.length - 1);
        }
        slots[slot] = entry;
      }
    }
  }
}
