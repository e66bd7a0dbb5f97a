package halley.templates.common;

import static halley.templates.kit.Format.DECIMAL;
import static halley.templates.kit.Format.FACTOR;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.WHOLE;
import static halley.templates.kit.Formula.options;
import static halley.templates.kit.Rule.wholeBetween;

import halley.templates.kit.Columns;
import halley.templates.kit.Form;
import halley.templates.kit.Format;
import halley.templates.kit.Kit;
import halley.templates.kit.ResultTable;

/** The inputs and the columns that the templates' simulations share. */
public final class Simulation {
  /** The bins of a histogram. */
  public static final int BINS = 30;

  private Simulation() {}

  /** Adds a section with the inputs {@code paths} and {@code seed}. */
  public static Form inputs(Form form, int paths) {
    return form.heading("section.simulation")
        .input("paths", paths, WHOLE, wholeBetween(100, 1_000_000))
        .input("seed", 1, PLAIN, wholeBetween(0, 1_000_000_000));
  }

  /** Returns the columns of a distribution by year. */
  public static Columns percentiles(String time, Format format) {
    return Columns.of(PLAIN, time).and(format, "mean sd se p0.5 p5 p50 p95 p99.5");
  }

  /** Adds the histogram of a sample to the workings. */
  public static ResultTable histogram(Kit kit, String sample) {
    return kit.workings()
        .table(
            "histogram",
            "RISK_MEASURES(%s,0.95,%s)"
                .formatted(sample, options("output=histogram; bins=" + BINS)),
            BINS,
            "from to middle count share");
  }

  /** Returns the columns of ESG_CHECK. */
  public static Columns martingales() {
    return Columns.of(PLAIN, "time")
        .and(FACTOR, "deflator deflator_se bond bond_se equity equity_se property property_se")
        .and(DECIMAL, "worst_z");
  }
}
