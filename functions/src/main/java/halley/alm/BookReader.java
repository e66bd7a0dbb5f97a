package halley.alm;

import halley.guarantee.internal.DecrementArgument;
import halley.lapse.LapseLaw;
import halley.mortality.Life;
import halley.mortality.Mortality;
import halley.mortality.MortalityArgument;
import halley.numerics.internal.Amounts;
import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.read.Portfolio;
import halley.sheet.read.internal.Headers;
import halley.sheet.read.internal.SegmentTerms;
import halley.sheet.read.internal.Segments;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a fund's contracts with all that is assumed of them. */
final class BookReader {
  /** The help of the argument {@code segments}. */
  static final String SEGMENTS_HELP =
      SegmentTerms.HELP + "any rates, fees, costs and terms of premiums.";

  final ContractReader points;
  final List<Contract> contracts;
  final Business business;

  /** Those that results are kept for. */
  final Segments segments;

  private final Insurer.Decrement decrement;
  private final Insurer.Costs costs;
  private final Insurer.Management management;

  /**
   * How to read a book, besides its assumptions.
   *
   * @param by the columns to keep results by: none for those that choose assumptions, and null for
   *     no results by segment
   * @param prices the level of prices, where the assumptions' costs are at a level of 1
   */
  record Request(CaseOptions variant, @Nullable List<Cell> by, double prices) {}

  BookReader(FundReader.Ranges ranges, AlmOptions assumed, Request request, Notes notes) {
    MortalityArgument.Choice table = request.variant().table();
    points =
        new ContractReader(
            ranges.points(), assumed.terms(), ranges.segments(), table.decimal(), notes);
    Portfolio rows = points.rows;
    ProfileReader profiles = new ProfileReader(points, assumed.premiums(), notes);
    DecrementArgument tables = new DecrementArgument(rows, assumed.by(), notes);
    IntFunction<Mortality> mortality =
        tables.mortality(ranges.mortality(), table, assumed.changes());
    IntFunction<LapseLaw> lapses = tables.lapses(ranges.lapses());
    segments = new Segments(rows, resultColumns(request.by(), assumed), "options, by");
    Insurer.Costs typed = assumed.costs().read(notes);
    costs =
        new Insurer.Costs(
            typed.perPolicy() * request.prices(),
            typed.onEuro(),
            typed.onUnits(),
            typed.commission(),
            typed.investment());
    // Equal bases are one object, so that a large file takes little memory.
    Map<Business.Basis, Business.Basis> shared = new HashMap<>();
    List<Business.Profile> all = new ArrayList<>();
    for (int i = 0; i < points.contracts.size(); i++) {
      Contract contract = points.contracts.get(i);
      Business.Basis basis =
          new Business.Basis(
              mortality.apply(i),
              lapses.apply(i),
              profiles.costs(i, typed, request.prices()),
              segments.of(i));
      rows.at(i, () -> Life.of(basis.mortality().forAge(contract.age()), contract.age()));
      rows.at(i, () -> basis.lapses().rate(contract.seniority()));
      all.add(
          new Business.Profile(
              profiles.premiums.get(i), shared.computeIfAbsent(basis, same -> same)));
    }
    contracts = points.contracts.stream().map(request.variant()::varied).toList();
    business = new Business(all, segments.count(), assumed.timing() == AlmOptions.Timing.MID_YEAR);
    decrement = assumed.exits().read(mortality.apply(0), lapses.apply(0));
    management = assumed.rules().read(notes);
    rows.report();
    notePremiums(notes);
  }

  private List<Cell> resultColumns(@Nullable List<Cell> by, AlmOptions assumed) {
    if (by == null || !Segments.names(by).isEmpty()) {
      return Objects.requireNonNullElse(by, List.of());
    }
    List<Cell> choosing =
        Stream.of(assumed.by().lapses(), assumed.by().mortality(), points.segmentHeaders)
            .flatMap(List::stream)
            .toList();
    return Segments.names(choosing).isEmpty() && !points.products.isEmpty()
        ? List.of(Cell.of(Headers.PRODUCT.name()))
        : choosing;
  }

  private void notePremiums(Notes notes) {
    if (business.hasPremiums()) {
      notes.add(
          "%s: the column premium gives future premiums of %s in the coming year, if every policy pays"
              .formatted(
                  points.rows.range().name(),
                  Amounts.text(
                      IntStream.range(0, contracts.size())
                          .mapToDouble(i -> contracts.get(i).count() * business.premium(i).amount())
                          .sum())));
    }
  }

  /** Returns the total of the unit-linked accounts. */
  double units() {
    return contracts.stream().mapToDouble(contract -> contract.count() * contract.fund()).sum();
  }

  /** Returns the fund that has these contracts, or the same ones with other amounts. */
  Insurer insurer(List<Contract> book, List<Holding> holdings, Insurer.Reserves reserves) {
    return new Insurer(book, holdings, reserves, decrement, costs, management);
  }
}
