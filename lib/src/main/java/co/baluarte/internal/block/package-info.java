/**
 * Packs position rows into columns for caching and shuffling, and gathers them back into accounts.
 * See "How a run works" in docs/developing.md.
 */
package co.baluarte.internal.block;
