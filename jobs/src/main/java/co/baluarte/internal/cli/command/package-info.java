/** One class for each command. It turns flags into a request, and prints the result. */
package co.baluarte.internal.cli.command;
