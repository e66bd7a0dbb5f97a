package halley.lapse;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Table;
import halley.sheet.read.Label;
import halley.simulation.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lays out lapse laws, one group below the other. */
final class LapseTables {
  private static final String CUT_SHORT =
      "the data end inside the last step, so its estimates are #N/A";
  private static final String MOST_ROWS = "; the option step returns fewer";

  private final GroupReader.Data data;
  private final Band band;
  private final Notes notes;
  private int rowsSoFar = 1;

  LapseTables(GroupReader.Data data, Band band, Notes notes) {
    this.data = data;
    this.band = band;
    this.notes = notes;
  }

  Table curve(@Nullable Double step) {
    List<Table> tables = new ArrayList<>();
    data.groups()
        .forEach(
            (group, observations) -> {
              KaplanMeier fit = fit(group, observations);
              SurvivalCurve curve = step == null ? fit : fit.byStep(step);
              if (Double.isNaN(curve.survival(curve.size() - 1))) {
                notes.add(CUT_SHORT);
              }
              tables.add(finish(group, step == null ? exact(fit) : stepped(curve)));
            });
    return Table.stack(tables);
  }

  private static Table.Builder exact(KaplanMeier fit) {
    return Table.withRows(fit.size())
        .stored("time", fit.sets.times)
        .stored("at_risk", fit.sets.atRisk)
        .stored("events", fit.sets.events)
        .stored("censored", fit.sets.censored)
        .estimates("rate", fit::rate)
        .stored("survival", fit.survival)
        .stored("se", fit.errors)
        .stored("lower", fit.lower)
        .stored("upper", fit.upper);
  }

  private static Table.Builder stepped(SurvivalCurve curve) {
    return Table.withRows(curve.size())
        .numbers("time", curve::time)
        .numbers("at_risk", curve::atRisk)
        .numbers("events", curve::events)
        .numbers("censored", curve::censored)
        .estimates("rate", curve::rate)
        .estimates("survival", curve::survival)
        .estimates("se", curve::standardError)
        .estimates("lower", curve::lower)
        .estimates("upper", curve::upper);
  }

  Table summary(@Nullable Double horizon) {
    noteAmounts("the restricted mean");
    List<Table> tables = new ArrayList<>();
    data.groups()
        .forEach(
            (group, observations) -> {
              KaplanMeier fit = fit(group, observations);
              double end = horizon == null ? fit.time(fit.size() - 1) : horizon;
              double events = IntStream.range(0, fit.size()).mapToDouble(fit::events).sum();
              double censored = IntStream.range(0, fit.size()).mapToDouble(fit::censored).sum();
              List<List<Cell>> rows =
                  List.of(
                      line("policies", events + censored),
                      line("events", events),
                      quantile("p25", fit.quantile(0.25)),
                      quantile("median", fit.quantile(0.5)),
                      quantile("p75", fit.quantile(0.75)),
                      line("restricted_mean", fit.restrictedMean(end), false),
                      line("horizon", end));
              if (rows.subList(0, 5).stream().anyMatch(row -> row.contains(CellError.NA))
                  || rows.get(5).get(1) == CellError.NA) {
                notes.add("#N/A marks a figure that lies beyond the end of the data");
              }
              tables.add(
                  finish(
                      group,
                      Table.ofRows(List.of("statistic", "value", "se", "lower", "upper"), rows)));
            });
    return Table.stack(tables);
  }

  private static List<Cell> line(String name, double value) {
    return List.of(Cell.of(name), Cell.of(value));
  }

  private static List<Cell> line(String name, Estimate estimate, boolean withoutError) {
    Cell error = withoutError ? Cell.BLANK : Table.estimate(estimate.standardError());
    return List.of(
        Cell.of(name),
        Table.estimate(estimate.value()),
        error,
        Table.estimate(estimate.lower()),
        Table.estimate(estimate.upper()));
  }

  private static List<Cell> quantile(String name, Estimate estimate) {
    return line(name, estimate, true);
  }

  Table incidence(@Nullable Double step) {
    if (data.causes().isEmpty()) {
      throw SheetException.noData("data: has no exit to give an incidence for");
    }
    noteAmounts("an incidence");
    List<Table> tables = new ArrayList<>();
    data.groups()
        .forEach(
            (group, observations) -> {
              Incidence fit = Incidence.fit(observations, band);
              data.causes()
                  .forEach(
                      (code, cause) -> {
                        List<Incidence.Row> rows =
                            step == null ? fit.of(cause) : fit.byStep(cause, step);
                        if (Double.isNaN(rows.get(rows.size() - 1).probability().value())) {
                          notes.add(CUT_SHORT);
                        }
                        tables.add(
                            finish(
                                group,
                                Table.withRows(rows.size())
                                    .numbers("time", row -> rows.get(row).time())
                                    .numbers("at_risk", row -> rows.get(row).atRisk())
                                    .numbers("events", row -> rows.get(row).events())
                                    .estimates(
                                        "incidence", row -> rows.get(row).probability().value())
                                    .estimates(
                                        "se", row -> rows.get(row).probability().standardError())
                                    .estimates("lower", row -> rows.get(row).probability().lower())
                                    .estimates("upper", row -> rows.get(row).probability().upper())
                                    .cells("cause", row -> code.cell())));
                      });
            });
    return Table.stack(tables);
  }

  private void noteAmounts(String figure) {
    if (data.groups().values().stream().anyMatch(Observations::hasAmounts)) {
      notes.add("weighed by amounts, " + figure + " has no standard error or band");
    }
  }

  private KaplanMeier fit(Label group, Observations observations) {
    KaplanMeier fit = KaplanMeier.fit(observations, band);
    fit.notes().forEach(note -> notes.add(data.about(group, note)));
    return fit;
  }

  private Table finish(Label group, Table.Builder table) {
    Table done = data.labelled(group, table.build());
    rowsSoFar += done.rows() - 1;
    Limits.checkResult("data", rowsSoFar, done.columns(), MOST_ROWS);
    return done;
  }
}
