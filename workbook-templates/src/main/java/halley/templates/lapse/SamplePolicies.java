package halley.templates.lapse;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** A policy file drawn from a seed, in which channel and age drive surrenders. */
final class SamplePolicies {
  static final LocalDate END = LocalDate.of(2025, 12, 31);
  static final int SURRENDER = 4;
  private static final int DEATH = 5;
  private static final int POLICIES = 2000;
  private static final int YEARS = 12;
  private static final double DAYS_A_YEAR = 365.25;

  /** The hazard in each policy year, with a rise when a tax advantage is earned after eight. */
  private static final double[] HAZARDS = {
    0.10, 0.16, 0.13, 0.11, 0.09, 0.08, 0.07, 0.07, 0.10, 0.06
  };

  private static final List<String> CHANNELS = List.of("agent", "bank", "online");
  private static final double[] CHANNEL_EFFECTS = {0.8, 1.1, 1.3};

  private SamplePolicies() {}

  static List<List<Object>> file() {
    Random random = new Random(1);
    List<List<Object>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "id",
            "start_date",
            "exit_date",
            "exit_code",
            "last_payment",
            "channel",
            "age",
            "reserve"));
    LocalDate first = END.minusYears(YEARS);
    for (int i = 0; i < POLICIES; i++) {
      rows.add(policy(i + 1, first.plusDays((long) (i * YEARS * DAYS_A_YEAR / POLICIES)), random));
    }
    return rows;
  }

  private static List<Object> policy(int id, LocalDate start, Random random) {
    int channel = random.nextInt(CHANNELS.size());
    int age = 25 + random.nextInt(40);
    LocalDate surrender =
        after(
            start,
            surrenderTime(
                exponential(random)
                    / CHANNEL_EFFECTS[channel]
                    * StrictMath.exp(0.015 * (age - 45))));
    LocalDate death = after(start, exponential(random) / 0.006);
    LocalDate exit = death.isBefore(surrender) ? death : surrender;
    boolean inForce = id == 1 || exit.isAfter(END);
    LocalDate stop =
        Collections.min(
            List.of(
                after(start, 9 * StrictMath.pow(exponential(random), 1.3)), inForce ? END : exit));
    return List.of(
        id,
        start,
        inForce ? "" : exit,
        inForce ? "" : exit.equals(death) ? DEATH : SURRENDER,
        start.plusMonths(ChronoUnit.MONTHS.between(start, stop)),
        CHANNELS.get(channel),
        age,
        100 * Math.round(50 + 200 * exponential(random)));
  }

  private static double exponential(Random random) {
    return -StrictMath.log(1 - random.nextDouble());
  }

  private static double surrenderTime(double cumulativeHazard) {
    double left = cumulativeHazard;
    int year = 0;
    for (; year < HAZARDS.length - 1 && left > HAZARDS[year]; year++) {
      left -= HAZARDS[year];
    }
    return year + left / HAZARDS[year];
  }

  private static LocalDate after(LocalDate start, double years) {
    return start.plusDays((long) Math.ceil(years * DAYS_A_YEAR));
  }
}
