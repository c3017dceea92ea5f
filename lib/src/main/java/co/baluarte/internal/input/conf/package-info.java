/** Reads the small files that configure a run: settings, aliases and market closures. */
package co.baluarte.internal.input.conf;
