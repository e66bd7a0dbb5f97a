package halley.savings;

import static java.util.Objects.requireNonNull;

import halley.numerics.DomainException;
import halley.sheet.Alias;
import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.SheetFunction;
import halley.sheet.Table;
import halley.sheet.internal.Span;
import halley.sheet.internal.Within;
import halley.sheet.read.Column;
import halley.sheet.read.Dates;
import halley.sheet.read.Label;
import halley.sheet.read.Range;
import halley.sheet.read.Records;
import halley.sheet.read.RowTally;
import halley.sheet.read.Scalars;
import halley.sheet.read.TextFormat;
import halley.sheet.read.internal.Headers;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The worksheet function for a dated savings account. */
final class LedgerFunctions {

  private LedgerFunctions() {}

  enum Type {
    @Alias({"premium", "deposit", "contribution", "top_up", "versement", "prime"})
    PAYMENT,
    @Alias({"partial", "withdrawal", "rachat partiel"})
    PARTIAL_SURRENDER,
    @Alias({"loan", "avance"})
    ADVANCE,
    @Alias("remboursement")
    REPAYMENT,
    @Alias({"total_surrender", "full_surrender", "maturity", "rachat total", "terme"})
    SURRENDER,
    @Alias("décès")
    DEATH,
    @Alias({"accident", "décès accidentel"})
    ACCIDENTAL_DEATH
  }

  record AccessOptions(
      @Arg(
              name = "partial_share",
              byDefault = "0.5",
              help = "The most of the surrender value that a partial surrender can take.")
          @Within(Span.SHARE)
          double partialShare,
      @Arg(name = "partial_count", byDefault = "2", help = "How many there can be.")
          @Within(Span.NOT_NEGATIVE)
          int partialCount,
      @Arg(
              name = "advance_share",
              byDefault = "0.8",
              help = "The most of the surrender value that can be lent.")
          @Within(Span.SHARE)
          double advanceShare,
      @Arg(
              name = "advance_years",
              byDefault = "5",
              help = "The years after which an advance is repaid by a forced surrender.")
          @Within(value = Span.COUNT, max = 9999)
          int advanceYears,
      @Arg(
              name = "advance_spread",
              byDefault = "0.02",
              help = "What it costs above the last rate credited.")
          @Within(value = Span.SHARE, usualUpTo = 0.15)
          double advanceSpread,
      @Arg(
              name = "pledged",
              byDefault = "false",
              help = "Whether taking money out needs a yes in the column `consent`.")
          boolean pledged,
      @Arg(name = "birth_date", optional = true, help = "The saver's, for the limits on age.")
          @Nullable Cell birth,
      ContractOptions contract) {}

  record LedgerOptions(
      @Arg(
              name = "as_of",
              optional = true,
              help = "The date of the last line. By default that of the last transaction.")
          @Nullable Cell asOf,
      TextFormat format) {}

  @SheetFunction(
      name = "SAVINGS_LEDGER",
      category = SavingsFunctions.CATEGORY,
      summary =
          "A dated savings account, with profit sharing, advances and surrenders within the"
              + " contract's limits.",
      details = {
        "A `type` is `payment`, `partial_surrender`, `advance`, `repayment` (in full if its amount"
            + " is blank), `surrender`, `death` or `accidental_death`; the last three have no"
            + " amount. One that breaks a limit is an error that names the row and the limit.",
        "The result is `event, date, change, fee, income_tax, solidarity, cash, account, advance,"
            + " accrued`. `change` is that of the account, `fee` the entry fee or penalty, and"
            + " `cash` what the saver gets or pays, once the insurer has withheld both levies."
            + " `account` is the surrender value, which leaves out the guaranteed interest"
            + " `accrued` since 1 January. The contract adds the events `interest`,"
            + " `profit_sharing`, `management_fee`, `accident_premium` and `forced_surrender`, and"
            + " a last row `valuation` if it is still in force."
      },
      example =
          "=SAVINGS_LEDGER({\"date\",\"type\",\"amount\";\"2013-03-01\",\"payment\",100000;\"2014-06-30\",\"advance\",20000},"
              + " 0.0415)")
  static Table ledger(
      @Arg(
              name = "transactions",
              help =
                  "The columns date, type and amount. The first is a payment, which starts the"
                      + " contract.")
          Range transactions,
      @Arg(
              name = "rates",
              help = "One guaranteed rate, or the columns year, guaranteed and awarded.")
          Range rates,
      @Arg(
              name = "assumptions",
              optional = true,
              help = "The contract, such as \"entry_fee=2%; management_fee=0.5%\".")
          AccessOptions assumptions,
      @Arg(name = "options", optional = true, help = "For example \"as_of=2025-12-31\".")
          LedgerOptions options,
      @Arg(name = "income_scale", optional = true, help = ContractOptions.INCOME)
          @Nullable Range income,
      @Arg(name = "solidarity_scale", optional = true, help = ContractOptions.SOLIDARITY)
          @Nullable Range solidarity,
      Notes notes) {
    Records records =
        Records.read(
            transactions,
            List.of(List.of(Headers.VALUE_DATE, Headers.MOVEMENT, Headers.AMOUNT)),
            List.of(Headers.VALUE_DATE, Headers.MOVEMENT, Headers.AMOUNT),
            options.format(),
            notes);
    Column dates = records.column(Headers.VALUE_DATE);
    Cell birth = assumptions.birth();
    Ledger.Contract contract =
        new Ledger.Contract(
            assumptions.contract().charges(),
            new Access(
                assumptions.partialShare(),
                assumptions.partialCount(),
                assumptions.advanceShare(),
                assumptions.advanceYears(),
                assumptions.advanceSpread(),
                assumptions.pledged()),
            assumptions.contract().tax(income, solidarity, 0, notes),
            new CreditingReader(rates, options.format(), notes),
            birth == null ? null : dates.date(birth, () -> "assumptions, birth_date"));
    Cell asOf = options.asOf();
    return table(
        book(
            records,
            contract,
            asOf == null ? null : dates.date(asOf, () -> "options, as_of"),
            notes),
        transactions.dates());
  }

  private record Transaction(
      int record, LocalDate date, Type type, double amount, boolean consent) {}

  private static List<Transaction> read(Records records, @Nullable LocalDate asOf, Notes notes) {
    Column dates = records.column(Headers.VALUE_DATE);
    Column types = records.column(Headers.MOVEMENT);
    Column amounts = records.column(Headers.AMOUNT);
    records
        .find(Headers.POLICY_NUMBER)
        .ifPresent(
            accounts -> {
              if (IntStream.range(0, records.size())
                      .mapToObj(accounts::label)
                      .filter(Objects::nonNull)
                      .distinct()
                      .count()
                  > 1) {
                throw SheetException.wrongInput(
                    "transactions: the column "
                        + accounts.header()
                        + " names several accounts; a ledger is of one");
              }
            });
    Column consents = records.find(Headers.CONSENT).orElse(null);
    RowTally tally = new RowTally(records);
    List<Transaction> read = new ArrayList<>();
    for (int record = 0; record < records.size(); record++) {
      LocalDate date = dates.date(record);
      if (date == null) {
        throw SheetException.wrongInput(dates.place(record) + ": is blank, but is required");
      }
      String place = types.place(record);
      Type type = Scalars.choice(Type.class, types.cell(record), () -> place);
      double amount =
          type.compareTo(Type.REPAYMENT) < 0
              ? amounts.required(record)
              : amounts.notNegative(record);
      if (type.compareTo(Type.REPAYMENT) > 0 && amount > 0) {
        throw SheetException.wrongInput(
            amounts.place(record)
                + ": this type takes the whole account, and no amount; a part is"
                + " partial_surrender");
      }
      Label consent = consents == null ? null : consents.label(record);
      if (asOf != null && date.isAfter(asOf)) {
        tally.add("left out for being after as_of", record);
      } else {
        read.add(
            new Transaction(
                record,
                date,
                type,
                amount,
                consent != null && (consent.number() == 1 || consent.isOneOf(Scalars.YES))));
      }
    }
    tally.report(notes);
    return inOrder(read, notes);
  }

  private static List<Transaction> inOrder(List<Transaction> read, Notes notes) {
    List<Transaction> sorted =
        read.stream().sorted(Comparator.comparing(Transaction::date)).toList();
    if (!sorted.equals(read)) {
      notes.add("transactions: were sorted by date; those of one day are booked from the top down");
    }
    if (sorted.isEmpty() || sorted.get(0).type() != Type.PAYMENT) {
      throw SheetException.wrongInput("transactions: the first, up to as_of, must be a payment");
    }
    return sorted;
  }

  private static List<Ledger.Entry> book(
      Records records, Ledger.Contract contract, @Nullable LocalDate asOf, Notes notes) {
    List<Transaction> transactions = read(records, asOf, notes);
    Ledger ledger = null;
    for (Transaction next : transactions) {
      try {
        if (ledger == null) {
          ledger = new Ledger(contract, next.date(), next.amount());
        } else {
          ledger.book(
              next.date(), Movement.valueOf(next.type().name()), next.amount(), next.consent());
        }
      } catch (DomainException e) {
        throw SheetException.outOfDomain(
            "transactions, row %d (%s), %s"
                .formatted(records.rowNumber(next.record()), next.date(), e.getMessage()));
      }
    }
    requireNonNull(ledger)
        .value(asOf == null ? transactions.get(transactions.size() - 1).date() : asOf);
    return ledger.entries();
  }

  private static Table table(List<Ledger.Entry> entries, Dates dates) {
    return Table.withRows(entries.size())
        .cells("event", row -> Cell.of(entries.get(row).movement().name().toLowerCase(Locale.ROOT)))
        .numbers("date", row -> dates.serial(entries.get(row).date()))
        .numbers("change", row -> entries.get(row).change())
        .numbers("fee", row -> entries.get(row).fee())
        .numbers("income_tax", row -> entries.get(row).levy().incomeTax())
        .numbers("solidarity", row -> entries.get(row).levy().solidarity())
        .numbers("cash", row -> entries.get(row).cash())
        .numbers("account", row -> entries.get(row).account())
        .numbers("advance", row -> entries.get(row).advance())
        .numbers("accrued", row -> entries.get(row).accrued())
        .build();
  }
}
