package co.baluarte.internal.input.bulletin;

import co.baluarte.internal.input.bulletin.page.Place;

/** Where a figure is printed: an article with its numbered part, and the page. */
record Source(String article, Place place) {
  @Override
  public String toString() {
    return article + ", " + place;
  }
}
