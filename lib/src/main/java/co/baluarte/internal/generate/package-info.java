/**
 * Makes seeded synthetic members, positions, prices and curves, for the sample, the demo and the
 * benchmark.
 */
package co.baluarte.internal.generate;
