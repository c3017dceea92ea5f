/**
 * The flags that several commands share. Each turns its words into a part of a request, or into a
 * place to write.
 */
package co.baluarte.internal.cli.flag;
