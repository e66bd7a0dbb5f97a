package halley.workbooks;

import halley.headless.Report;
import halley.headless.WorkbookFile;
import java.util.Optional;
import java.util.stream.Stream;

/** What is known of the workbooks that earlier releases wrote, which do not describe themselves. */
final class ReleasedTemplates {
  /** The bootstrap has no tail and takes every ratio by volume, whatever the inputs say. */
  private static final String RANGE_FITS =
      "ABS(reserve-CHAINLADDER(triangle,\"output=total\"))<=1E-9*ABS(reserve)";

  private ReleasedTemplates() {}

  /** Returns a note if a claims-reserving workbook has a range that is not that of its reserve. */
  static Optional<Report.Finding> caution(WorkbookFile workbook) {
    return Stream.of("triangle", "tail", "averaging", "reserve", "reserve_995")
            .allMatch(workbook::defines)
        ? workbook.remarkIf(
            "NOT(" + RANGE_FITS + ")",
            "reserve_995",
            "reserve_995 is not a percentile of the reserve booked: the bootstrap has no tail and"
                + " weights all the ratios by volume, while the reserve follows the tail and the"
                + " averaging that were set")
        : Optional.empty();
  }
}
