package halley.alm;
import static halley.Assumptions.*;
import static halley.Formulas.range;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
class WideTest {
  @ParameterizedTest @ValueSource(ints={1,2,3})
  void scr(int seed) {
    RandomFund fund = new RandomFund(seed);
    assertContinuous("ALM_SCR", fund.points, fund.assets, merged(fund.assumptions, seed==2?RandomFund.VOLATILE:"tax=0.25", "horizon=4"), "TH 00-02", range("0.05"), range("0.03"), seed==2?32:1, 1, "surplus_funds=0");
  }
  @ParameterizedTest @ValueSource(strings={"own_funds=100","own_funds=0; ppb=100; financial_share=1; technical_share=1; terminal_share=1","own_funds=100; equity_vol=0.2; least_bonds=1"})
  void round(String more) {
    assertContinuous("ALM_SCR", range("age|seniority|count|euro|fund|floor;60|5|1|500|0|0;60|5|1|500|500|1000;70|5|1|0|500|0"), range("type|market_value|book_value|nominal|coupon|maturity;government|550|550|550|0.03|10;equity|450|450;cash|100|100"), "horizon=5; bond_term=2; "+more, "TH 00-02", range("0.05"), range("0.03"), more.contains("vol")?32:1, 1, "surplus_funds=0");
  }
}
