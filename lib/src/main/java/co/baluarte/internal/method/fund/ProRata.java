package co.baluarte.internal.method.fund;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Divides whole pesos in proportion to weights, so that the parts add up exactly. */
final class ProRata {
  private ProRata() {}

  /**
   * part = total x weight / sum of weights, by the largest-remainder method: the earlier part wins
   * a tie. All-zero weights share equally.
   */
  static long[] divide(long total, long[] weights) {
    boolean weightless = Arrays.stream(weights).allMatch(weight -> weight == 0);
    List<BigInteger> exact =
        Arrays.stream(weights).mapToObj(own -> BigInteger.valueOf(weightless ? 1 : own)).toList();
    BigInteger sum = exact.stream().reduce(BigInteger.ZERO, BigInteger::add);
    BigInteger pesos = BigInteger.valueOf(total);
    List<BigInteger[]> quotients =
        exact.stream().map(weight -> weight.multiply(pesos).divideAndRemainder(sum)).toList();
    long[] parts = quotients.stream().mapToLong(quotient -> quotient[0].longValueExact()).toArray();
    IntStream.range(0, parts.length)
        .boxed()
        .sorted(Comparator.comparing((Integer part) -> quotients.get(part)[1]).reversed())
        .limit(total - Arrays.stream(parts).sum())
        .forEach(part -> parts[part]++);
    return parts;
  }

  /** Whoever falls below the minimum pays it, and the others share the rest. */
  static long[] divideWithMinimum(long total, long[] weights, long minimum) {
    long[] parts = new long[weights.length];
    Arrays.fill(parts, minimum);
    int[] sharing = IntStream.range(0, weights.length).toArray();
    while (sharing.length > 0) {
      long rest = Math.max(0, total - minimum * (weights.length - sharing.length));
      int[] candidates = sharing;
      long[] shares =
          divide(rest, Arrays.stream(candidates).mapToLong(member -> weights[member]).toArray());
      sharing =
          IntStream.range(0, shares.length)
              .filter(place -> shares[place] >= minimum)
              .map(place -> candidates[place])
              .toArray();
      if (sharing.length == candidates.length) {
        for (int place = 0; place < shares.length; place++) {
          parts[candidates[place]] = shares[place];
        }
        break;
      }
    }
    return parts;
  }
}
