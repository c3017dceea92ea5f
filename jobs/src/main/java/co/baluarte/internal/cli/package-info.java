/** The command line's entry point. */
package co.baluarte.internal.cli;
