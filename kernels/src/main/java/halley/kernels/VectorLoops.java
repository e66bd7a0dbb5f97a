package halley.kernels;

import static halley.kernels.Kernels.CEILING;
import static halley.kernels.Kernels.FARTHEST;
import static halley.kernels.Kernels.FLOOR;
import static halley.kernels.Kernels.LN2_HIGH;
import static halley.kernels.Kernels.LN2_LOW;
import static halley.kernels.Kernels.LOG2_E;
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
import static halley.kernels.Kernels.ROOT_HALF_BITS;
import static halley.kernels.Kernels.ROUNDER;
import static halley.kernels.Kernels.ROUNDER_BITS;
import static halley.kernels.Kernels.SHORTENER;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LT;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector form. It uses no fused operation and none of the API's own functions, whose last bit
 * varies. No vector crosses a method's boundary, where the compiler might box it.
 */
final class VectorLoops extends Loops {
  private static final VectorSpecies<Double> LANES =
      DoubleVector.SPECIES_PREFERRED.length() > PARTS
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final int WIDTH = LANES.length();

  @Override
  int width() {
    return WIDTH;
  }

  @Override
  void exp(double[] values, int from, int to) {
    int i = from;
    for (; i <= to - WIDTH; i += WIDTH) {
      DoubleVector x = DoubleVector.fromArray(LANES, values, i);
      DoubleVector rounded = x.mul(LOG2_E).add(ROUNDER);
      DoubleVector power = rounded.sub(ROUNDER);
      DoubleVector r = x.sub(power.mul(LN2_HIGH)).sub(power.mul(LN2_LOW));
      DoubleVector r2 = r.mul(r);
      DoubleVector even = r2.add(840).mul(r2).add(75_600).mul(r2).add(665_280);
      DoubleVector odd = r2.mul(42).add(10_080).mul(r2).add(332_640).mul(r);
      DoubleVector series = odd.add(odd).div(even.sub(odd)).add(1);
      DoubleVector scaled =
          series
              .reinterpretAsLongs()
              .add(rounded.reinterpretAsLongs().lanewise(LSHL, 52))
              .reinterpretAsDoubles();
      x.mul(Double.POSITIVE_INFINITY)
          .blend(scaled, x.compare(LE, CEILING))
          .blend(0, x.compare(LT, FLOOR))
          .intoArray(values, i);
    }
    super.exp(values, i, to);
  }

  @Override
  void log(double[] values, int from, int to) {
    int i = from;
    for (; i <= to - WIDTH; i += WIDTH) {
      DoubleVector x = DoubleVector.fromArray(LANES, values, i);
      if (!x.compare(GE, Double.MIN_NORMAL).and(x.compare(LE, Double.MAX_VALUE)).allTrue()) {
        break;
      }
      LongVector bits = x.reinterpretAsLongs();
      LongVector whole = bits.sub(ROOT_HALF_BITS).lanewise(ASHR, 52);
      DoubleVector power = whole.add(ROUNDER_BITS).reinterpretAsDoubles().sub(ROUNDER);
      DoubleVector f = bits.sub(whole.lanewise(LSHL, 52)).reinterpretAsDoubles().sub(1);
      DoubleVector s = f.div(f.add(2));
      DoubleVector s2 = s.mul(s);
      DoubleVector s4 = s2.mul(s2);
      DoubleVector even =
          s4.mul(2.0 / 19)
              .add(2.0 / 15)
              .mul(s4)
              .add(2.0 / 11)
              .mul(s4)
              .add(2.0 / 7)
              .mul(s4)
              .add(2.0 / 3);
      DoubleVector odd =
          s4.mul(2.0 / 21)
              .add(2.0 / 17)
              .mul(s4)
              .add(2.0 / 13)
              .mul(s4)
              .add(2.0 / 9)
              .mul(s4)
              .add(2.0 / 5);
      DoubleVector bend = s.mul(f.sub(odd.mul(s2).add(even).mul(s2)));
      power.mul(LN2_HIGH).add(f.sub(bend.sub(power.mul(LN2_LOW)))).intoArray(values, i);
    }
    super.log(values, i, to);
  }

  @Override
  void bell(double[] values, double[] into, int from, int to) {
    int i = from;
    for (; i <= to - WIDTH; i += WIDTH) {
      DoubleVector size = DoubleVector.fromArray(LANES, values, i).abs();
      DoubleVector shortened =
          size.blend(FARTHEST, size.compare(GT, FARTHEST)).add(SHORTENER).sub(SHORTENER);
      shortened.mul(shortened).mul(-0.5).intoArray(into, i);
    }
    exp(into, from, i);
    super.bell(values, into, i, to);
  }

  @Override
  void normal(double[] values, double[] bells, int from, int to) {
    int i = from;
    for (; i <= to - WIDTH; i += WIDTH) {
      DoubleVector signed = DoubleVector.fromArray(LANES, values, i);
      DoubleVector size = signed.abs();
      DoubleVector x = size.blend(FARTHEST, size.compare(GT, FARTHEST));
      DoubleVector shortened = x.add(SHORTENER).sub(SHORTENER);
      DoubleVector rest = shortened.sub(x).mul(shortened.add(x)).mul(0.5);
      DoubleVector rough = DoubleVector.fromArray(LANES, bells, i);
      DoubleVector bell =
          rough.add(rough.mul(rest.mul(1.0 / 6).add(0.5).mul(rest).add(1).mul(rest)));
      DoubleVector x2 = x.mul(x);
      DoubleVector top =
          x2.mul(P9)
              .add(P7)
              .mul(x2)
              .add(P5)
              .mul(x2)
              .add(P3)
              .mul(x2)
              .add(P1)
              .mul(x)
              .add(x2.mul(P8).add(P6).mul(x2).add(P4).mul(x2).add(P2).mul(x2).add(0.5));
      DoubleVector bottom =
          x2.mul(Q9)
              .add(Q7)
              .mul(x2)
              .add(Q5)
              .mul(x2)
              .add(Q3)
              .mul(x2)
              .add(Q1)
              .mul(x)
              .add(
                  x2.mul(Q10)
                      .add(Q8)
                      .mul(x2)
                      .add(Q6)
                      .mul(x2)
                      .add(Q4)
                      .mul(x2)
                      .add(Q2)
                      .mul(x2)
                      .add(1));
      DoubleVector tail = bell.mul(top.div(bottom));
      tail.blend(tail.neg().add(1), signed.compare(GT, 0)).intoArray(values, i);
      bell.mul(PEAK).intoArray(bells, i);
    }
    super.normal(values, bells, i, to);
  }

  @Override
  double largest(double[] values, int count) {
    LongVector most = DoubleVector.zero(LANES).reinterpretAsLongs();
    int i = 0;
    for (; i <= count - WIDTH; i += WIDTH) {
      most = most.max(DoubleVector.fromArray(LANES, values, i).abs().reinterpretAsLongs());
    }
    return Double.longBitsToDouble(
        Math.max(most.reduceLanes(VectorOperators.MAX), largestBits(values, i, count)));
  }

  @Override
  double dot(double[] a, double[] b, int count) {
    double[] parts = new double[PARTS];
    for (int part = 0; part < PARTS; part += WIDTH) {
      DoubleVector sum = DoubleVector.zero(LANES);
      for (int i = part; i < count - count % PARTS; i += PARTS) {
        sum = sum.add(DoubleVector.fromArray(LANES, a, i).mul(DoubleVector.fromArray(LANES, b, i)));
      }
      sum.intoArray(parts, part);
    }
    return total(parts) + rest(a, b, count);
  }

  @Override
  double dot(double[] a, double[] b, double[] c, int count) {
    double[] parts = new double[PARTS];
    for (int part = 0; part < PARTS; part += WIDTH) {
      DoubleVector sum = DoubleVector.zero(LANES);
      for (int i = part; i < count - count % PARTS; i += PARTS) {
        sum =
            sum.add(
                DoubleVector.fromArray(LANES, a, i)
                    .mul(DoubleVector.fromArray(LANES, b, i))
                    .mul(DoubleVector.fromArray(LANES, c, i)));
      }
      sum.intoArray(parts, part);
    }
    return total(parts) + rest(a, b, c, count);
  }

  @Override
  void rootStep(
      double[] x, double[] z, int from, double pull, double mean, double noise, double bend) {
    int i = from;
    for (; i <= x.length - WIDTH; i += WIDTH) {
      DoubleVector state = DoubleVector.fromArray(LANES, x, i);
      DoubleVector shock = DoubleVector.fromArray(LANES, z, i);
      DoubleVector r = state.add(state.abs()).mul(0.5);
      state
          .add(
              r.neg()
                  .add(mean)
                  .mul(pull)
                  .add(r.sqrt().mul(noise).mul(shock))
                  .add(shock.mul(shock).sub(1).mul(bend)))
          .intoArray(x, i);
    }
    super.rootStep(x, z, i, pull, mean, noise, bend);
  }
}
