package halley.templates.pension;

import static halley.templates.kit.Format.CENTS;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.WHOLE_PERCENT;
import static halley.templates.kit.Rule.SHARE;
import static halley.templates.kit.Rule.between;
import static halley.templates.kit.Rule.oneOf;
import static halley.templates.kit.Rule.wholeBetween;

import halley.pension.Basis;
import halley.templates.common.LifeTables;
import halley.templates.common.SampleScheme;
import halley.templates.kit.Form;
import halley.templates.kit.Kit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The Inputs sheet of the pension projection. */
final class PensionInputs {
  private PensionInputs() {}

  static Form describe(Kit kit) {
    Basis basis = SampleScheme.BASIS;
    kit.workings()
        .options(
            "basis",
            "rate={technical_rate}; retirement_age; frequency; management_loading; annuity_loading;"
                + " acquisition_loading; earlier_loading; loading_change_year; accrual_years");
    return kit.form("inputs", 4)
        .heading("section.valuation")
        .input("age_rule", "nearest", PLAIN, oneOf("nearest", "last", "next"))
        .input("accrual_years", basis.accrualYears(), PLAIN, SHARE)
        .heading("section.tariff")
        .input("tariff_table", SampleScheme.TABLE, PLAIN, LifeTables.choice())
        .input("technical_rate", basis.rate(), PERCENT, between(-0.02, 0.2))
        .input("retirement_age", basis.retirementAge(), PLAIN, wholeBetween(40, 80))
        .input("frequency", basis.frequency(), PLAIN, oneOf("1", "2", "4", "12"))
        .input("management_loading", basis.managementLoading(), PERCENT, between(0, 0.05))
        .input("annuity_loading", basis.annuityLoading(), PERCENT, between(0, 0.2))
        .input("acquisition_loading", SampleScheme.LOADING, PERCENT, between(0, 0.3))
        .input("earlier_loading", SampleScheme.EARLIER_LOADING, PERCENT, between(0, 0.3))
        .input("loading_change_year", SampleScheme.LOADING_CHANGE, PLAIN, wholeBetween(1900, 2200))
        .heading("section.exits")
        .input("experience_table", "TD 88-90", PLAIN, LifeTables.choice())
        .input("mortality_shock", 0, WHOLE_PERCENT, between(-1, 10))
        .input("lapse_shock", 0, WHOLE_PERCENT, between(-1, 10))
        .input("shocks", "multiplicative", PLAIN, oneOf("multiplicative", "additive"))
        .heading("section.accounts")
        .input("asset_charge", 0.005, PERCENT, SHARE)
        .input("profit_share", 0.9, WHOLE_PERCENT, SHARE)
        .input("expense", 0, CENTS, between(0, 1e6))
        .input("inflation", 0.02, PERCENT, between(-0.1, 0.5))
        .input("discount_rate", 0.045, PERCENT, between(-0.05, 0.5));
  }

  /** Returns the sample's sensitivities, with empty rows for more. */
  static List<List<Object>> scenarios(Kit kit) {
    List<List<Object>> rows =
        new ArrayList<>(
            List.of(List.of("scenario", "table", "mortality shock", "lapse shock", "retire at")));
    Stream.of("TV 88-90", "TH 00-02", "TF 00-02")
        .forEach(
            table ->
                rows.add(List.of(kit.text("scenario.table") + " " + table, table, "", "", "")));
    IntStream.of(15, 25, 35)
        .forEach(
            up ->
                rows.add(
                    List.of(kit.text("scenario.mortality").formatted(up), "", up / 100.0, "", "")));
    IntStream.of(5, 15, 25, 35)
        .forEach(
            up ->
                rows.add(
                    List.of(
                        kit.text("scenario.surrenders").formatted(up), "", "", up / 100.0, "")));
    rows.add(List.of(kit.text("scenario.no_surrenders"), "", "", -1, ""));
    IntStream.of(50, 60, 65)
        .forEach(
            age ->
                rows.add(List.of(kit.text("scenario.retirement").formatted(age), "", "", "", age)));
    rows.addAll(Collections.nCopies(6, Collections.nCopies(5, "")));
    return rows;
  }
}
