package co.baluarte.internal.method.model;

import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** A language of the reports and messages, with its own way of writing dates. */
public enum Language implements Coded {
  ES("es-CO", "dd/MM/uuuu", "dd/mm/yyyy", "MMMM 'de' uuuu"),
  EN("en-US", "d MMM uuuu", "d mmm yyyy", "MMMM uuuu");

  private final Locale locale;
  private final DateTimeFormatter shortDate;
  private final String excelDate;
  private final DateTimeFormatter month;

  Language(String tag, String shortDate, String excelDate, String month) {
    locale = Locale.forLanguageTag(tag);
    this.shortDate = DateTimeFormatter.ofPattern(shortDate, locale);
    this.excelDate = excelDate;
    this.month = DateTimeFormatter.ofPattern(month, locale);
  }

  public Locale locale() {
    return locale;
  }

  public String excelDate() {
    return excelDate;
  }

  public String shortDate(LocalDate date) {
    return shortDate.format(date);
  }

  public String month(YearMonth value) {
    return month.format(value);
  }
}
