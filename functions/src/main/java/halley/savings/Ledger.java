package halley.savings;

import halley.lapse.PolicyTime;
import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.DomainException;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A dated savings account. Interest compounds on actual/365 and is credited each 1 January, at the
 * rate awarded for the year gone. In between, the surrender value has no interest.
 */
public final class Ledger {
  private static final double DAYS_A_YEAR = 365;

  /** Amounts are typed to the cent, so one this near a limit is on it. */
  private static final double HALF_CENT = 0.005;

  /**
   * One line.
   *
   * @param change of the account
   * @param fee the entry fee or the surrender penalty
   * @param cash to the saver, after income tax, the solidarity contribution and any advance;
   *     negative when the saver pays
   * @param account the surrender value afterwards, before any penalty
   * @param advance what is owed afterwards, with its interest
   * @param accrued the guaranteed interest that is not credited yet
   */
  public record Entry(
      LocalDate date,
      Movement movement,
      double change,
      double fee,
      Levy levy,
      double cash,
      double account,
      double advance,
      double accrued) {}

  private record Flow(LocalDate date, double amount) {}

  private record Loan(Flow owed, double rate, LocalDate due) {}

  private final Charges charges;
  private final Access access;
  private final TaxRules tax;
  private final Crediting rates;
  private final @Nullable LocalDate birth;
  private final LocalDate start;
  private final double firstPayment;
  private final List<Entry> entries = new ArrayList<>();

  /** The year's opening account and its movements. */
  private final List<Flow> flows = new ArrayList<>();

  private LocalDate today;
  private @Nullable Loan loan;
  private double premiumsLeft;
  private int partials;
  private boolean ended;

  /** The terms of a contract. */
  public record Contract(
      Charges charges, Access access, TaxRules tax, Crediting rates, @Nullable LocalDate birth) {}

  /** Opens the account with its first payment. */
  public Ledger(Contract contract, LocalDate start, double firstPayment) {
    charges = contract.charges();
    access = contract.access();
    tax = contract.tax();
    rates = contract.rates();
    birth = contract.birth();
    this.start = start;
    this.firstPayment = firstPayment;
    today = start;
    charges.checkAge(age(start));
    pay(firstPayment);
  }

  /** Returns the lines so far. */
  public List<Entry> entries() {
    return List.copyOf(entries);
  }

  /**
   * Books one of the saver's movements, after all that falls due by its date.
   *
   * @param amount NaN for an exit, or for a repayment in full
   * @param consent whether a creditor has agreed to it
   */
  public void book(LocalDate date, Movement movement, double amount, boolean consent) {
    runTo(date);
    if (ended) {
      throw new DomainException("date", "the contract ended on " + today);
    }
    if (access.pledged()
        && !consent
        && Set.of(Movement.PARTIAL_SURRENDER, Movement.ADVANCE, Movement.SURRENDER)
            .contains(movement)) {
      throw Charges.broken("type", "pledged", "it needs the creditor's consent");
    }
    switch (movement) {
      case PAYMENT -> pay(amount);
      case PARTIAL_SURRENDER -> surrenderPart(Check.positive("amount", amount));
      case ADVANCE -> lend(Check.positive("amount", amount));
      case REPAYMENT -> repay(Double.isNaN(amount) ? owed() : Check.positive("amount", amount));
      case SURRENDER -> withdraw(movement, account(), true);
      case DEATH, ACCIDENTAL_DEATH -> die(movement);
      default -> throw new DomainException("type", "is not a movement that a saver makes");
    }
  }

  /** Adds the balances at a date, if the contract is still in force then. */
  public void value(LocalDate date) {
    runTo(date);
    if (!ended) {
      write(Movement.VALUATION, 0, 0, Levy.NONE, 0);
    }
  }

  private void runTo(LocalDate date) {
    if (date.isBefore(today)) {
      throw new DomainException("date", date + " is before " + today);
    }
    while (!ended) {
      LocalDate newYear = LocalDate.of(today.getYear() + 1, 1, 1);
      boolean falls = loan != null && loan.due().isBefore(newYear);
      LocalDate next = loan != null && falls ? loan.due() : newYear;
      if (next.isAfter(date)) {
        today = date;
        return;
      }
      today = next;
      if (falls) {
        withdraw(
            Movement.FORCED_SURRENDER,
            Math.min(account(), owed() / (1 - charges.penaltyOn(1, years()))),
            owed() >= account());
      } else {
        closeYear(today.getYear() - 1);
      }
    }
  }

  private void closeYear(int year) {
    double guaranteed = interestAt(rates.guaranteed(year));
    double sharing = interestAt(rates.awarded(year)) - guaranteed;
    restart();
    move(Movement.INTEREST, guaranteed);
    move(Movement.PROFIT_SHARING, sharing);
    move(Movement.MANAGEMENT_FEE, -charges.managementFee() * account());
    LocalDate opened = start.getYear() == year ? start : LocalDate.of(year, 1, 1);
    move(
        Movement.ACCIDENT_PREMIUM,
        -Math.min(account(), charges.accident().yearlyPremium(firstPayment, age(opened))));
  }

  private void restart() {
    double opening = account();
    flows.clear();
    flows.add(new Flow(today, opening));
  }

  private void move(Movement movement, double change) {
    if (change != 0) {
      write(movement, change, 0, Levy.NONE, 0);
    }
  }

  private void pay(double amount) {
    charges.checkPayment("amount", Check.positive("amount", amount));
    premiumsLeft += amount;
    write(
        Movement.PAYMENT,
        amount * (1 - charges.entryFee()),
        amount * charges.entryFee(),
        Levy.NONE,
        -amount);
  }

  private void surrenderPart(double amount) {
    if (partials >= access.partialCount()) {
      throw Charges.broken("type", "partial_count", "the contract allows " + access.partialCount());
    }
    checkShare(amount, "partial_share", access.partialShare());
    partials++;
    withdraw(Movement.PARTIAL_SURRENDER, Math.min(amount, account()), false);
  }

  private void lend(double amount) {
    if (loan != null) {
      throw Charges.broken(
          "type", "of one advance at a time", Decimals.rounded(owed(), 10) + " is still owed");
    }
    checkShare(amount, "advance_share", access.advanceShare());
    int year = today.getYear();
    double credited = year > start.getYear() ? rates.awarded(year - 1) : rates.guaranteed(year);
    loan =
        new Loan(
            new Flow(today, amount),
            credited + access.advanceSpread(),
            today.plusYears(access.advanceYears()));
    write(Movement.ADVANCE, 0, 0, Levy.NONE, amount);
  }

  private void checkShare(double amount, String limit, double share) {
    if (amount > share * account() + HALF_CENT) {
      throw Charges.broken(
          "amount",
          limit,
          "%s is over %s%% of the surrender value, %s"
              .formatted(
                  Decimals.brief(amount), Decimals.brief(100 * share), Decimals.brief(account())));
    }
  }

  private void repay(double amount) {
    if (loan == null || amount > owed() + HALF_CENT) {
      throw new DomainException("amount", "is more than is owed, " + Decimals.brief(owed()));
    }
    settle(amount);
    write(Movement.REPAYMENT, 0, 0, Levy.NONE, -amount);
  }

  /** Pays what it can of the advance out of a sum, and returns the rest. */
  private double settle(double sum) {
    double owed = owed();
    loan =
        loan == null || sum >= owed - HALF_CENT
            ? null
            : new Loan(new Flow(today, owed - sum), loan.rate(), loan.due());
    return Math.max(0, sum - owed);
  }

  /** The gain is what is received beyond the premiums that earlier surrenders have not returned. */
  private double gain(double received) {
    double gain = Math.max(0, received - premiumsLeft);
    premiumsLeft -= received - gain;
    return gain;
  }

  private void withdraw(Movement movement, double amount, boolean ends) {
    double penalty = charges.penaltyOn(amount, years());
    Levy levy = tax.onGain(gain(amount - penalty), years());
    double cash = settle(amount - penalty) - levy.incomeTax() - levy.solidarity();
    ended = ends || (movement == Movement.FORCED_SURRENDER && loan != null);
    write(movement, -amount, penalty, levy, cash);
  }

  private void die(Movement movement) {
    double interest = interestAt(rates.guaranteed(today.getYear()));
    restart();
    move(Movement.INTEREST, interest);
    double benefit =
        account()
            + (movement == Movement.ACCIDENTAL_DEATH
                ? charges.accident().sum(firstPayment, age(today))
                : 0);
    Levy levy = tax.onGain(gain(account()), false);
    double cash = settle(benefit) - levy.solidarity();
    ended = true;
    write(movement, -account(), 0, levy, cash);
  }

  private void write(Movement movement, double change, double fee, Levy levy, double cash) {
    flows.add(new Flow(today, change));
    double accrued = ended ? 0 : interestAt(rates.guaranteed(today.getYear()));
    entries.add(
        new Entry(
            today, movement, change, fee, levy, cash, ended ? 0 : account(), owed(), accrued));
  }

  private double account() {
    return flows.stream().mapToDouble(Flow::amount).sum();
  }

  private double interestAt(double rate) {
    return flows.stream().mapToDouble(flow -> interest(flow, rate)).sum();
  }

  private double interest(Flow flow, double rate) {
    return flow.amount()
        * StrictMath.expm1(
            StrictMath.log1p(Check.rate("rate", rate))
                * (double) ChronoUnit.DAYS.between(flow.date(), today)
                / DAYS_A_YEAR);
  }

  private double owed() {
    return loan == null ? 0 : loan.owed().amount() + interest(loan.owed(), loan.rate());
  }

  private double years() {
    return PolicyTime.YEARS.between(start, today);
  }

  private double age(LocalDate date) {
    return birth == null ? Double.NaN : PolicyTime.YEARS.between(birth, date);
  }
}
