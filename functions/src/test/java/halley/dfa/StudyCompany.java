package halley.dfa;

import static halley.Formulas.call;
import static halley.Formulas.range;

import halley.Answer;
import halley.sheet.Grid;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** The 2014 study's motor insurer, with any assumption changed. */
final class StudyCompany {
  static final String PAID =
      "600|4505|7389|14097|17978|23642|31539|37087|40755|48499;790|5974|9920|12163|19692|30540|39946|47414|57183;783|5858|7610|12104|19186|28107|36919|51428;686|6190|10433|17434|29243|43790|65602;751|5179|11101|22789|40463|60868;571|4349|11329|26692|47340;618|6489|19393|37852;910|7496|20191;699|8552;889";
  static final Grid TRIANGLE = range(PAID);
  static final Grid TWO_TRIANGLES = range("motor;" + PAID + ";fire;" + PAID);

  static final String CLAIMS =
      "contracts=201088; frequency=0.093; claim_mu=8.352; claim_sigma=1.268";
  static final String ECONOMY =
      "rate_model=cir; scheme=euler; r0=0.02974; rate_speed=0.30305; rate_mean=0.04788;"
          + " rate_vol=0.0073; equity_vol=0.00347; inflation_intercept=-0.013956;"
          + " inflation_slope=0.7557; inflation_vol=0.015397";
  static final String CERTAIN = "claims_risk=false; rate_vol=0; equity_vol=0; inflation_vol=0";
  static final String LARGE =
      "large_claims=4; large_threshold=2000000; large_alpha=1.6; large_cap=90000000;"
          + " xl_priority=5000000; xl_limit=20000000";

  private static final String COMPANY =
      "business=motor; loading=0.35; tariff_increase=0.03; new_business=0.05; lapse=0.02;"
          + " acquisition_cost=0.1; admin_cost=0.1; claims_cost=0.1; cession=0.1;"
          + " triangle_unit=1000; reserve_load=0.1; investments=1810904800; own_funds=250000000;"
          + " bond_weight=0.5; equity_weight=0.25; property_weight=0.1; cash_weight=0.15;"
          + " property_return=0.05; cash_return=0.02; investment_fee=0.008; tax=0.3; payout=1";

  private StudyCompany() {}

  static String with(String changes) {
    Map<String, String> pairs = new LinkedHashMap<>();
    Pattern.compile("; ")
        .splitAsStream(String.join("; ", CLAIMS, ECONOMY, COMPANY, changes))
        .forEach(pair -> pairs.put(pair.split("=", -1)[0], pair));
    return String.join("; ", pairs.values());
  }

  static Answer run(String changes, int paths, String output) {
    return call(
        "DFA_RUN",
        with(changes),
        changes.contains("lines=") ? TWO_TRIANGLES : TRIANGLE,
        paths,
        1,
        "output=" + output);
  }

  /** Returns a column without its row for year 0. */
  static double[] years(Answer table, String column) {
    return Arrays.stream(table.column(column)).skip(1).toArray();
  }
}
