package co.baluarte.internal.method.finding;

import co.baluarte.internal.method.model.Language;
import com.ibm.icu.text.DecimalFormat;
import com.ibm.icu.text.MessageFormat;
import com.ibm.icu.text.MessagePattern;
import java.text.DecimalFormatSymbols;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** One text of the {@link Catalogue}, in the syntax of ICU's {@link MessageFormat}. */
final class Template {
  private final MessageFormat format;
  private final Set<String> arguments = new HashSet<>();
  private final Set<String> withNumberPattern = new HashSet<>();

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
      if (format.getFormatByArgumentName(name) instanceof DecimalFormat number) {
        DecimalFormatSymbols symbols = DecimalFormatSymbols.getInstance(language.locale());
        format.setFormatByArgumentName(
            name, new java.text.DecimalFormat(number.toPattern(), symbols));
        withNumberPattern.add(name);
      }
    }
  }

  /** The names in the text, also those inside a plural or a select. */
  Set<String> arguments() {
    return arguments;
  }

  boolean hasNumberPattern(String argument) {
    return withNumberPattern.contains(argument);
  }

  /** Synchronized because a {@link MessageFormat} is not safe for several threads. */
  synchronized String fill(Map<String, Object> values) {
    return format.format(values).strip();
  }
}
