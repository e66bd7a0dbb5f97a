package halley.solvency;

import halley.sheet.Arg;
import halley.sheet.internal.Span;
import halley.sheet.internal.Within;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The options of the standard formula that no projection of a fund in run-off can give. */
public record VolumesArgument(
    @Arg(name = "intangibles", byDefault = "0", help = "The value of intangible assets.")
        @Within(Span.NOT_NEGATIVE)
        double intangibles,
    @Arg(
            name = "premiums",
            byDefault = "0",
            help =
                "For operational risk: those earned in the last twelve months, unit-linked ones"
                    + " aside.")
        @Within(Span.NOT_NEGATIVE)
        double premiums,
    @Arg(
            name = "earlier_premiums",
            optional = true,
            help = "Those of the twelve months before. By default the same.")
        @Within(Span.NOT_NEGATIVE)
        @Nullable Double earlier) {

  /** Returns them with the other volumes. */
  public StandardFormula.Volumes with(
      double discretionary, double provisions, double unitExpenses) {
    return new StandardFormula.Volumes(
        discretionary,
        intangibles,
        premiums,
        Objects.requireNonNullElse(earlier, premiums),
        provisions,
        unitExpenses);
  }
}
