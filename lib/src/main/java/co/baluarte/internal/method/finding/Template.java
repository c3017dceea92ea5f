package co.baluarte.internal.method.finding;

import co.baluarte.internal.method.model.Language;
import com.ibm.icu.text.MessageFormat;
import com.ibm.icu.text.MessagePattern;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.text.ParsePosition;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * One text of the {@link Catalogue}, in the syntax of ICU's {@link MessageFormat}. Formats are not
 * safe for several threads, so their use is synchronized.
 */
final class Template {
  private final MessageFormat format;
  private final Set<String> arguments = new HashSet<>();
  private final Map<String, DecimalFormat> numberPatterns = new HashMap<>();

  Template(String text, Language language) {
    MessagePattern pattern = new MessagePattern(text);
    for (int part = 0; part < pattern.countParts(); part++) {
      if (pattern.getPartType(part) == MessagePattern.Part.Type.ARG_NAME) {
        arguments.add(pattern.getSubstring(pattern.getPart(part)));
      }
    }
    format = new MessageFormat(text, language.locale());
    // ICU and the JDK round some halves apart, such as 0.12345 to 12.34% and to 12.35%. Stored
    // messages were rounded by the JDK, and a finding must not change its text between runs.
    for (String name : arguments) {
      if (format.getFormatByArgumentName(name) instanceof com.ibm.icu.text.DecimalFormat icu) {
        DecimalFormatSymbols symbols = DecimalFormatSymbols.getInstance(language.locale());
        DecimalFormat number = new DecimalFormat(icu.toPattern(), symbols);
        number.setParseBigDecimal(true);
        format.setFormatByArgumentName(name, number);
        numberPatterns.put(name, number);
      }
    }
  }

  /** The names in the text, also those inside a plural or a select. */
  Set<String> arguments() {
    return arguments;
  }

  boolean hasNumberPattern(String argument) {
    return numberPatterns.containsKey(argument);
  }

  /** An argument rounded as its pattern shows it, if it has one: 0.4321 at {@code 0%} is 0.43. */
  synchronized Object asShown(String argument, Object value) {
    DecimalFormat number = numberPatterns.get(argument);
    return number == null ? value : number.parse(number.format(value), new ParsePosition(0));
  }

  synchronized String fill(Map<String, Object> values) {
    return format.format(values).strip();
  }
}
