package co.baluarte.internal.method.model;

import java.io.Serializable;

/** One row of members. A cell that was left blank is empty. */
public record MemberRow(
    String member, String name, String clearingMember, String group, Origin origin)
    implements Serializable {}
