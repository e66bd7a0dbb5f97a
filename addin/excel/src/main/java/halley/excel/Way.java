package halley.excel;

/** How the call of a heavy function waits for its result. bridge.h has the same order. */
enum Way {
  /** It starts no job, as in the Function Wizard. */
  PREVIEW,
  /** Excel's calculation stays open. */
  ASYNCHRONOUS,
  /** It holds Excel's thread. */
  BLOCKING,
  /** Excel's calculation ends, and a topic of RTD has the cell calculated again. */
  TOPIC
}
