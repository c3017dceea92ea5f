package co.baluarte.internal.method.scenario;

/**
 * A family, a share or {@code vol}, and the way that it goes in one scenario. Written like {@code
 * fx=up}.
 */
public record Direction(String subject, boolean up) {
  public static Direction parse(String text) {
    return new Direction(text.substring(0, text.lastIndexOf('=')), text.endsWith("=up"));
  }

  @Override
  public String toString() {
    return subject + (up ? "=up" : "=down");
  }
}
