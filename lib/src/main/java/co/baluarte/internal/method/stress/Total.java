package co.baluarte.internal.method.stress;

import co.baluarte.internal.method.margin.MarginedAccount;
import java.io.Serializable;

/**
 * A result that is summed over the accounts of one segment on one day. It holds whole numbers, so
 * the parts that tasks return add up exactly in any order.
 *
 * <p>To add a result, implement this and its {@link Accumulator}, and list the accumulator in
 * {@link SegmentWalk}. {@link SegmentResult#total} then returns it.
 */
public interface Total<T extends Total<T>> extends Serializable {
  T plus(T other);

  /** Builds one task's part of a total, an account at a time. */
  interface Accumulator {
    /** {@code member} is the number of the member that holds the account. */
    void add(int member, MarginedAccount account);

    Total<?> total();
  }
}
