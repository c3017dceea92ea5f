package co.baluarte.internal.method.model;

import java.io.Serializable;
import java.util.List;

/**
 * One row of members. A cell that was left blank is empty. {@code issues} are the shares that it or
 * its affiliates issue.
 */
public record MemberRow(
    String member,
    String name,
    String clearingMember,
    String group,
    List<String> issues,
    Origin origin)
    implements Serializable {

  public MemberRow(String member, String name, String clearingMember, String group, Origin origin) {
    this(member, name, clearingMember, group, List.of(), origin);
  }
}
