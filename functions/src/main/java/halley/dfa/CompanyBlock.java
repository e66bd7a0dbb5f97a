package halley.dfa;

import halley.scenarios.EconomyBlock;
import halley.simulation.Execution;
import halley.simulation.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** The company's accounts on one block of paths. All flows fall at the end of the year. */
final class CompanyBlock {
  private static final int PATHS = RandomStream.BLOCK;

  private final DfaModel model;
  private final Company company;
  private final long seed;
  private final int index;
  private final MarketBlock market;
  private final List<LineBlock> lines;

  /** Other assets less other liabilities, with the sign changed. They never move. */
  private final double rest;

  /** The own funds that profits restore before any of them is paid out. */
  private final double dividendFloor;

  final Figures figures = new Figures();
  final List<Figures> byLine;

  CompanyBlock(DfaModel model, EconomyBlock economy, long seed, int index) {
    this.model = model;
    this.seed = seed;
    this.index = index;
    company = model.company();
    market =
        new MarketBlock(
            model.economy(), economy, company.investments(), model.refinements.shock(), figures);
    dividendFloor =
        Objects.requireNonNullElse(
            model.refinements.dividendFloor(), Math.max(0, company.ownFunds()));
    lines = openLines();
    byLine = lines.stream().map(line -> line.figures).toList();
    figures.total(byLine);
    Arrays.fill(figures.of(Figure.INVESTMENTS), company.investments().value());
    Arrays.fill(figures.of(Figure.OWN_FUNDS), company.ownFunds());
    rest =
        company.investments().value()
            - figures.of(Figure.PROVISIONS)[0]
            + figures.of(Figure.CEDED_PROVISIONS)[0]
            - company.ownFunds();
  }

  /** The provisions stay as booked, so all of a path's deviation falls in the first year. */
  private List<LineBlock> openLines() {
    List<double[][]> payments =
        model.plans.stream().map(plan -> plan.payments(seed, index)).toList();
    int[][] taken =
        payments.size() > 1 && model.risks().reserves()
            ? model.copula.pair(
                payments.stream()
                    .map(
                        paths ->
                            Arrays.stream(paths)
                                .mapToDouble(path -> Arrays.stream(path).sum())
                                .toArray())
                    .toList(),
                RandomStream.of(seed, index, "lines.reserve"))
            : null;
    return IntStream.range(0, payments.size())
        .mapToObj(
            k ->
                new LineBlock(
                    company.lines().get(k),
                    model.plans.get(k),
                    path -> payments.get(k)[taken == null ? path : taken[k][path]],
                    model.refinements.shock().reserves()))
        .toList();
  }

  void projectYear(int year, Execution execution) {
    market.passYear(year, execution);
    drawClaims(year, execution);
    for (int k = 0; k < lines.size(); k++) {
      lines
          .get(k)
          .close(
              year, model.plans.get(k).claims(year), figures.of(Figure.INFLATION), market.prices);
    }
    figures.total(byLine);
    settle();
    balance();
  }

  private void drawClaims(int year, Execution execution) {
    for (int k = 0; k < lines.size(); k++) {
      ClaimsYear claims = model.plans.get(k).claims(year);
      if (model.risks().claims()) {
        claims.draw(seed, index, lines.get(k).drawn, execution);
      } else {
        claims.expect(lines.get(k).drawn);
      }
    }
    if (lines.size() > 1) {
      List<double[]> ordinary = lines.stream().map(line -> line.drawn.ordinary).toList();
      int[][] taken = model.copula.pair(ordinary, RandomStream.of(seed, index, "lines." + year));
      for (int k = 0; k < lines.size(); k++) {
        reorder(lines.get(k).drawn.ordinary, taken[k]);
        reorder(lines.get(k).drawn.onOrdinary, taken[k]);
      }
    }
  }

  private static void reorder(double[] values, int[] taken) {
    double[] drawn = values.clone();
    Arrays.setAll(values, path -> drawn[taken[path]]);
  }

  /** A path that has run out of investments borrows at the return on cash. */
  private void settle() {
    double[] investments = figures.of(Figure.INVESTMENTS);
    double[] portfolio = figures.of(Figure.PORTFOLIO_RETURN);
    double[] borrowing = figures.of(Figure.CASH_RETURN);
    double[] technical = figures.of(Figure.TECHNICAL);
    double[] cash = figures.of(Figure.INSURANCE_CASH);
    double[] income = figures.of(Figure.INCOME);
    double[] fees = figures.of(Figure.FEES);
    double[] tax = figures.of(Figure.TAX);
    double[] result = figures.of(Figure.RESULT);
    double[] dividend = figures.of(Figure.DIVIDEND);
    double[] ownFunds = figures.of(Figure.OWN_FUNDS);
    double fee = company.investments().fee();
    for (int i = 0; i < PATHS; i++) {
      income[i] = investments[i] * (investments[i] < 0 ? borrowing[i] : portfolio[i]);
      fees[i] = fee * Math.max(0, investments[i]);
      double beforeTax = technical[i] + income[i] - fees[i];
      tax[i] = company.tax() * Math.max(0, beforeTax);
      result[i] = beforeTax - tax[i];
      double deficit = Math.max(0, dividendFloor - ownFunds[i]);
      dividend[i] = company.payout() * Math.max(0, result[i] - deficit);
      investments[i] += income[i] + cash[i] - fees[i] - tax[i] - dividend[i];
      ownFunds[i] += result[i] - dividend[i];
    }
  }

  private void balance() {
    double[] investments = figures.of(Figure.INVESTMENTS);
    double[] provisions = figures.of(Figure.PROVISIONS);
    double[] ceded = figures.of(Figure.CEDED_PROVISIONS);
    double[] ownFunds = figures.of(Figure.OWN_FUNDS);
    double[] margin = figures.of(Figure.MARGIN);
    double[] coverage = figures.of(Figure.COVERAGE);
    double[] gap = figures.of(Figure.GAP);
    for (int i = 0; i < PATHS; i++) {
      coverage[i] = ownFunds[i] / margin[i];
      gap[i] = investments[i] - provisions[i] + ceded[i] - ownFunds[i] - rest;
    }
  }
}
