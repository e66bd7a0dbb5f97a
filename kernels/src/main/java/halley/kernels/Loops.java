package halley.kernels;

import static halley.kernels.Kernels.FARTHEST;
import static halley.kernels.Kernels.P1;
import static halley.kernels.Kernels.P2;
import static halley.kernels.Kernels.P3;
import static halley.kernels.Kernels.P4;
import static halley.kernels.Kernels.P5;
import static halley.kernels.Kernels.P6;
import static halley.kernels.Kernels.P7;
import static halley.kernels.Kernels.P8;
import static halley.kernels.Kernels.P9;
import static halley.kernels.Kernels.PEAK;
import static halley.kernels.Kernels.Q1;
import static halley.kernels.Kernels.Q10;
import static halley.kernels.Kernels.Q2;
import static halley.kernels.Kernels.Q3;
import static halley.kernels.Kernels.Q4;
import static halley.kernels.Kernels.Q5;
import static halley.kernels.Kernels.Q6;
import static halley.kernels.Kernels.Q7;
import static halley.kernels.Kernels.Q8;
import static halley.kernels.Kernels.Q9;
import static halley.kernels.Kernels.SHORTENER;

/** The scalar form. The vector form leaves it the values that do not fill a vector. */
class Loops {
  /** A sum is kept in this many parts, whatever the width of a vector. */
  static final int PARTS = 8;

  int width() {
    return 1;
  }

  void exp(double[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      values[i] = Kernels.exp(values[i]);
    }
  }

  void log(double[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      values[i] = Kernels.log(values[i]);
    }
  }

  /** Writes exp(-x^2 / 2), nearly: {@link #normal} puts back what shortening x left out. */
  void bell(double[] values, double[] into, int from, int to) {
    for (int i = from; i < to; i++) {
      double shortened = (capped(values[i]) + SHORTENER) - SHORTENER;
      into[i] = Kernels.exp(shortened * shortened * -0.5);
    }
  }

  private static double capped(double x) {
    return Math.abs(x) > FARTHEST ? FARTHEST : Math.abs(x);
  }

  void normal(double[] values, double[] bells, int from, int to) {
    for (int i = from; i < to; i++) {
      double x = capped(values[i]);
      double shortened = (x + SHORTENER) - SHORTENER;
      double rest = (shortened - x) * (shortened + x) * 0.5;
      double bell = bells[i] + bells[i] * (((rest * (1.0 / 6) + 0.5) * rest + 1) * rest);
      double x2 = x * x;
      double top =
          ((((x2 * P9 + P7) * x2 + P5) * x2 + P3) * x2 + P1) * x
              + ((((x2 * P8 + P6) * x2 + P4) * x2 + P2) * x2 + 0.5);
      double bottom =
          ((((x2 * Q9 + Q7) * x2 + Q5) * x2 + Q3) * x2 + Q1) * x
              + (((((x2 * Q10 + Q8) * x2 + Q6) * x2 + Q4) * x2 + Q2) * x2 + 1);
      double tail = bell * (top / bottom);
      values[i] = values[i] > 0 ? 1 - tail : tail;
      bells[i] = bell * PEAK;
    }
  }

  double largest(double[] values, int count) {
    return Double.longBitsToDouble(largestBits(values, 0, count));
  }

  /** Sizes are in the order of their bits, with NaN last. */
  static long largestBits(double[] values, int from, int to) {
    long most = 0;
    for (int i = from; i < to; i++) {
      most = Math.max(most, Double.doubleToRawLongBits(values[i]) & Long.MAX_VALUE);
    }
    return most;
  }

  double dot(double[] a, double[] b, int count) {
    double[] parts = new double[PARTS];
    for (int i = 0; i < count - count % PARTS; i += PARTS) {
      for (int k = 0; k < PARTS; k++) {
        parts[k] += a[i + k] * b[i + k];
      }
    }
    return total(parts) + rest(a, b, count);
  }

  double dot(double[] a, double[] b, double[] c, int count) {
    double[] parts = new double[PARTS];
    for (int i = 0; i < count - count % PARTS; i += PARTS) {
      for (int k = 0; k < PARTS; k++) {
        parts[k] += a[i + k] * b[i + k] * c[i + k];
      }
    }
    return total(parts) + rest(a, b, c, count);
  }

  static double total(double[] parts) {
    return ((parts[0] + parts[1]) + (parts[2] + parts[3]))
        + ((parts[4] + parts[5]) + (parts[6] + parts[7]));
  }

  static double rest(double[] a, double[] b, int count) {
    double sum = 0;
    for (int i = count - count % PARTS; i < count; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  static double rest(double[] a, double[] b, double[] c, int count) {
    double sum = 0;
    for (int i = count - count % PARTS; i < count; i++) {
      sum += a[i] * b[i] * c[i];
    }
    return sum;
  }

  void rootStep(
      double[] x, double[] z, int from, double pull, double mean, double noise, double bend) {
    for (int i = from; i < x.length; i++) {
      double r = (x[i] + Math.abs(x[i])) * 0.5;
      x[i] += (mean - r) * pull + Math.sqrt(r) * noise * z[i] + (z[i] * z[i] - 1) * bend;
    }
  }
}
