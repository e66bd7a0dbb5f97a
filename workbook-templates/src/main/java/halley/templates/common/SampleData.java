package halley.templates.common;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The data that templates open with, each as a header row and then the data. */
public final class SampleData {
  /**
   * Cumulative paid motor liability claims, in thousands of dirhams, of the DFA study's fictitious
   * insurer.
   */
  private static final int[][] PAID = {
    {600, 4505, 7389, 14097, 17978, 23642, 31539, 37087, 40755, 48499},
    {790, 5974, 9920, 12163, 19692, 30540, 39946, 47414, 57183},
    {783, 5858, 7610, 12104, 19186, 28107, 36919, 51428},
    {686, 6190, 10433, 17434, 29243, 43790, 65602},
    {751, 5179, 11101, 22789, 40463, 60868},
    {571, 4349, 11329, 26692, 47340},
    {618, 6489, 19393, 37852},
    {910, 7496, 20191},
    {699, 8552},
    {889}
  };

  private static final int FIRST_ORIGIN = 2004;
  private static final int POLICIES = 2000;
  private static final int LONGEST_WATCH = 10;

  private SampleData() {}

  public static List<List<Object>> paidTriangle() {
    List<List<Object>> rows = new ArrayList<>();
    rows.add(labelled("origin", IntStream.rangeClosed(1, PAID.length)));
    for (int i = 0; i < PAID.length; i++) {
      rows.add(labelled(FIRST_ORIGIN + i, Arrays.stream(PAID[i])));
    }
    return rows;
  }

  /** Round figures that make the sample's loss ratios about 80%. The study gives no premiums. */
  public static List<List<Object>> premiums() {
    int[] thousands = {60, 85, 90, 140, 170, 210, 260, 280, 300, 310};
    List<List<Object>> rows = new ArrayList<>(List.of(List.of("origin", "premium")));
    IntStream.range(0, thousands.length)
        .forEach(i -> rows.add(List.of(FIRST_ORIGIN + i, 1000 * thousands[i])));
    return rows;
  }

  private static List<Object> labelled(Object label, IntStream values) {
    return Stream.<Object>concat(Stream.of(label), values.boxed()).toList();
  }

  /** Policies watched for 1 to 10 years that lapse at 16% a year, counted by policy year. */
  public static List<List<Object>> lapseCounts() {
    Random random = new Random(1);
    int[][] counts = new int[LONGEST_WATCH + 1][2];
    for (int policy = 0; policy < POLICIES; policy++) {
      int watched = 1 + random.nextInt(LONGEST_WATCH);
      int lapse = 1;
      while (random.nextDouble() >= 0.16) {
        lapse++;
      }
      counts[Math.min(lapse, watched)][lapse <= watched ? 1 : 0]++;
    }
    List<List<Object>> rows = new ArrayList<>(List.of(List.of("duration", "event", "count")));
    for (int year = 1; year <= LONGEST_WATCH; year++) {
      rows.add(List.of(year, 1, counts[year][1]));
      rows.add(List.of(year, 0, counts[year][0]));
    }
    return rows;
  }
}
