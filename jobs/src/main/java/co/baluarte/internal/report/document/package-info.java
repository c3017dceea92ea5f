/**
 * What a report says, apart from the file that it becomes: a document of sections, tables and
 * notices. {@code Wording} gives its sentences, numbers and dates in one language.
 */
package co.baluarte.internal.report.document;
