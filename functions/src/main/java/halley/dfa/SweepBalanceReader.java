package halley.dfa;

import halley.numerics.Decimals;
import halley.numerics.DomainException;
import halley.numerics.internal.Amounts;
import halley.reserving.TriangleArgument;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.read.Range;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/**
 * Makes the company of each row of a sweep. A swept assumption moves both sides of the opening
 * balance sheet, so other assets and liabilities stay, and it does not rewrite the past.
 */
final class SweepBalanceReader {
  /** A change in the price of the bonds held from which the reader is told that it is left out. */
  private static final double REPRICED = 1e-3;

  private final DfaOptions base;
  private final SweepReader sweep;
  private final Range triangle;
  private final TriangleArgument layout;
  private final Notes notes;
  private final DfaOptions.Opening reference;

  SweepBalanceReader(
      DfaOptions base, SweepReader sweep, Range triangle, TriangleArgument layout, Notes notes) {
    this.base = base;
    this.sweep = sweep;
    this.triangle = triangle;
    this.layout = layout;
    this.notes = notes;
    reference = reference();
  }

  /** Assumptions that are incomplete without the swept value are taken with its first. */
  private DfaOptions.Opening reference() {
    try {
      return base.opening(triangle, layout, null, new Notes());
    } catch (SheetException | DomainException incomplete) {
      return sweep.assumptions(0, notes).opening(triangle, layout, null, notes);
    }
  }

  DfaModel model(int row) {
    DfaOptions changed = sweep.assumptions(row, notes);
    DfaOptions.Opening typed = changed.opening(triangle, layout, reference.inflation(), notes);
    noteSideEffects(changed, typed);
    return changed.model(
        new DfaOptions.Opening(balanced(typed.company()), typed.economy(), typed.inflation()),
        notes);
  }

  /** Of own funds and investments, the one that is not swept takes the change. */
  private Company balanced(Company typed) {
    double provisions = typed.netProvisions() - reference.company().netProvisions();
    double ownFunds = typed.ownFunds();
    double investments = typed.investments().value();
    boolean fundsSwept = sweep.names().contains("own_funds");
    if (!sweep.names().contains("investments")) {
      investments = fundsSwept ? withCapital(ownFunds, provisions) : afterTransfer(typed);
    }
    double assets = investments - base.investments().value();
    if (!fundsSwept) {
      ownFunds += assets - provisions;
      if (Math.abs(assets - provisions) > 1e-9 * (Math.abs(assets) + Math.abs(provisions))) {
        notes.add(
            "opening own funds take each row's change in investments less net provisions; typed in"
                + " the assumptions, the same value would leave own_funds as they are");
      }
    }
    return new Company(
        typed.lines(),
        typed.investments().worth(Math.max(0, investments)),
        ownFunds,
        typed.tax(),
        typed.payout());
  }

  private double withCapital(double ownFunds, double provisions) {
    double investments = base.investments().value() + (ownFunds - base.ownFunds()) + provisions;
    if (investments < 0) {
      throw new DomainException(
          "values",
          "own_funds of %s would take more than the investments of %s out of the company"
              .formatted(Decimals.brief(ownFunds), Decimals.brief(base.investments().value())));
    }
    notes.add(
        "investments change by as much as own_funds; typed in the assumptions, more own_funds"
            + " leave investments as they are, and so earn nothing");
    return investments;
  }

  /** A reinsurer that takes a larger share of the opening provisions is paid their amount. */
  private double afterTransfer(Company typed) {
    List<BusinessLine> before = reference.company().lines();
    double price =
        IntStream.range(0, Math.min(before.size(), typed.lines().size()))
            .mapToDouble(
                k ->
                    (typed.lines().get(k).cession() - before.get(k).cession())
                        * typed.lines().get(k).runOff().provision())
            .sum();
    if (price != 0) {
      notes.add(
          "cession also applies to the opening provisions, so investments pay the reinsurer for the"
              + " share that it takes over, or receive the share that it hands back");
    }
    if (price > base.investments().value()) {
      notes.add(
          "where the investments of %s cannot pay for the provisions ceded, the rest is owed to the reinsurer, with no interest"
              .formatted(Amounts.text(base.investments().value())));
    }
    return base.investments().value() - price;
  }

  private void noteSideEffects(DfaOptions changed, DfaOptions.Opening typed) {
    if (typed.inflation() != reference.inflation()
        && changed.lines().runOff().inflation().filled().size() < changed.lineNames().size()) {
      notes.add(
          "where past_inflation is blank, it is held at %s in every row, so the provisions bear the change in inflation"
              .formatted(Decimals.rounded(reference.inflation(), 4)));
    }
    boolean claimsMove =
        anyLine(
            typed,
            (one, other) ->
                one.claims().mean(ClaimsLaw.Part.GROSS)
                    != other.claims().mean(ClaimsLaw.Part.GROSS));
    boolean premiumsMove =
        anyLine(typed, (one, other) -> one.sales().premiums() != other.sales().premiums());
    if (claimsMove
        && premiumsMove
        && !sweep.names().contains("premium")
        && !sweep.names().equals(List.of("contracts"))) {
      notes.add(
          "premiums are a loading on the expected claims, so they move with the swept claims; give"
              + " premium in the place of loading to stress claims at an unchanged price");
    }
    if (claimsMove && !premiumsMove && sweep.names().contains("contracts")) {
      notes.add("premium is the whole book's, so it does not follow the swept contracts");
    }
    Company.Investments held = typed.company().investments();
    double repricing =
        typed.economy().rates().logDiscount(held.bondTerm())
            - reference.economy().rates().logDiscount(held.bondTerm());
    if (held.weight(AssetClass.BONDS) > 0 && Math.abs(repricing) > REPRICED) {
      notes.add(
          "each row buys its bonds at its own rates, so the bonds already held neither gain nor"
              + " lose; sweep rate_shift to move rates and reprice them");
    }
  }

  private boolean anyLine(
      DfaOptions.Opening typed, BiPredicate<BusinessLine, BusinessLine> differ) {
    List<BusinessLine> before = reference.company().lines();
    List<BusinessLine> after = typed.company().lines();
    return IntStream.range(0, Math.min(before.size(), after.size()))
        .anyMatch(k -> differ.test(before.get(k), after.get(k)));
  }
}
