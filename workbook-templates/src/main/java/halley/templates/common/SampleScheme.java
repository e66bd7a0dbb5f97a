package halley.templates.common;

import halley.mortality.LifeTable;
import halley.mortality.Makeham;
import halley.pension.Basis;
import halley.pension.Tariff;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A closed pension scheme drawn from a seed, with the basis and the exit rates of the 2011 study.
 */
public final class SampleScheme {
  public static final LocalDate AS_OF = LocalDate.of(2010, 12, 31);
  public static final String FIRST_ID = "S-001";
  public static final String TABLE = "TV 88-90";
  public static final Basis BASIS = new Basis(0.045, 60, 4, 0.0015, 0.03, 0);
  public static final double LOADING = 0.03;
  public static final double EARLIER_LOADING = 0.01;
  public static final int LOADING_CHANGE = 1993;
  private static final int MEMBERS = 120;
  private static final int LAST_CONTRIBUTIONS = 2002;

  private static final double[] SURRENDERS = {
    0.0099, 0.0347, 0.0323, 0.0532, 0.0941, 0.0743, 0.0436, 0.047, 0.0422, 0.0167, 0.0311, 0.0177,
    0.0167, 0.021, 0.0454, 0.0404, 0.035, 0.0109, 0.041, 0.0319
  };

  public final List<List<Object>> members = new ArrayList<>();
  public final List<List<Object>> contributions = new ArrayList<>();

  /** The administration system counts ages at the last birthday, and keeps cents. */
  public SampleScheme() {
    members.add(
        List.of(
            "id", "birth_date", "entry_year", "system_age", "system_pension", "system_reserve"));
    contributions.add(List.of("id", "year", "q1", "q2", "q3", "q4"));
    Tariff tariff = new Tariff(LifeTable.builtIn(TABLE).orElseThrow(), BASIS);
    Random random = new Random(1);
    for (int i = 1; i <= MEMBERS; i++) {
      String id = String.format(Locale.ROOT, "S-%03d", i);
      int age = 30 + random.nextInt(16) + random.nextInt(17);
      LocalDate birth = AS_OF.minusYears(age).minusDays(random.nextInt(365));
      int entry = LAST_CONTRIBUTIONS - random.nextInt(Math.min(14, age - 29));
      int quarterly = 50 * (4 + random.nextInt(20));
      double pension = 0;
      double paid = 0;
      for (int year = entry; year <= LAST_CONTRIBUTIONS; year++, quarterly += 10) {
        contributions.add(List.of(id, year, quarterly, quarterly, quarterly, quarterly));
        double loading = year < LOADING_CHANGE ? EARLIER_LOADING : LOADING;
        pension +=
            tariff.pensionBought(
                age - (AS_OF.getYear() + 1 - year),
                loading,
                quarterly,
                quarterly,
                quarterly,
                quarterly);
        paid += 4 * quarterly;
      }
      members.add(
          List.of(
              id,
              birth,
              entry,
              age,
              cents(pension),
              cents(tariff.reserve(age, pension, paid).total())));
    }
  }

  private static double cents(double amount) {
    return Math.rint(100 * amount) / 100;
  }

  public static List<List<Object>> surrenders() {
    return rates(
        "seniority", "rate", IntStream.range(0, SURRENDERS.length), years -> SURRENDERS[years]);
  }

  public static List<List<Object>> retirements() {
    return rates(
        "age",
        "rate",
        IntStream.rangeClosed(50, 65),
        age -> (age < 60 ? 3 * (age - 49) : 90 + 2 * (age - 60)) / 100.0);
  }

  /** Makeham's law as fitted to the death rates that the study prints. */
  public static List<List<Object>> deaths() {
    LifeTable table = Makeham.ofYearlyForce(5.861267e-4, 1.894161e-5, 1.1100689).table();
    return rates(
        "age", "qx", IntStream.rangeClosed(0, 110), age -> age == 110 ? 1 : table.deathRate(age));
  }

  private static List<List<Object>> rates(
      String key, String name, IntStream keys, IntToDoubleFunction rate) {
    return Stream.concat(
            Stream.of(List.<Object>of(key, name)),
            keys.mapToObj(k -> List.<Object>of(k, rate.applyAsDouble(k))))
        .toList();
  }
}
