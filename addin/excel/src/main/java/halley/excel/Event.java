package halley.excel;

/** What the XLL tells Java of. bridge.h has the same order, and says what each returns. */
enum Event {
  OPENED,
  CALCULATION_ENDED,
  CALCULATION_CANCELLED,
  TICK,
  CLOSING,
  REMOVED,
  GIVEN_UP,
  CONNECTED,
  DISCONNECTED
}
