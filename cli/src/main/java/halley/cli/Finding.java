package halley.cli;

/**
 * What one of the doctor's checks found.
 *
 * @param mend what to do, or nothing if all is well
 */
record Finding(String subject, String found, String mend) {
  static Finding fine(String subject, String found) {
    return new Finding(subject, found, "");
  }

  boolean isFault() {
    return !mend.isEmpty();
  }
}
