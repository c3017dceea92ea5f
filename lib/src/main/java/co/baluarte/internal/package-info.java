/**
 * Not an API. Classes below this package are public only so that its parts can call each other, and
 * may change in any release. docs/developing.md draws their layers.
 */
package co.baluarte.internal;
