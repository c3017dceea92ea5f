/**
 * Turns a bulletin in PDF or plain text into lines and table cells, with no regard to what they
 * say.
 */
package co.baluarte.internal.input.bulletin.page;
