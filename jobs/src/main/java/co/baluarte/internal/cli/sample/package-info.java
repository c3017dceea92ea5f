/** Writes the synthetic inputs of {@code generate} as files that the readers take. */
package co.baluarte.internal.cli.sample;
