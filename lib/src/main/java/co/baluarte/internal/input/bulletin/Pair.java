package co.baluarte.internal.input.bulletin;

/** Two groups that offset each other, in the order in which they are printed. */
record Pair(Subject first, Subject second) {
  Pair reversed() {
    return new Pair(second, first);
  }

  @Override
  public String toString() {
    return first + " / " + second;
  }
}
