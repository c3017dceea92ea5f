package co.baluarte.internal.method.model;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Makes a record's component a table column, named like it in snake case. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Column {
  String DATE = "Business day of the run";
  String MONTH = "First day of the month";
  String SEGMENT = "derivatives or equities";
  String MEMBER = "Member that holds the account";
  String CLEARING_MEMBER = "Clearing member, with its non-clearing members";
  String ACCOUNT = "Account, named within its member";
  String SET = "Scenario set, such as rulebook or historical";
  String SCENARIO = "Scenario; a historical one is named by the last day of its move";

  /** The comment that the table carries for the column. */
  String value();

  /** The format of the store that first had the column. */
  int since() default 1;
}
