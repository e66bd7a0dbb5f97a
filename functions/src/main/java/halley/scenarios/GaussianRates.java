package halley.scenarios;

import halley.numerics.Check;
import halley.numerics.Decay;
import halley.numerics.DomainException;
import halley.rates.Gaussian;
import halley.rates.TermStructure;
import halley.simulation.RandomStream;
import halley.simulation.TimeGrid;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/**
 * Gaussian rates. Over a step, the factors, the integral of their sum and the other Brownian
 * motions are jointly normal: each is an integral of dW against a kernel, and two have the
 * covariance of their correlation times the integral of the product of their kernels.
 */
final class GaussianRates extends Rates {
  private final Gaussian model;
  private final double riskPremium;

  GaussianRates(Gaussian model, double riskPremium) {
    this.model = model;
    this.riskPremium = Check.finite("rate_premium", riskPremium);
  }

  /** The kernel size x exp(-speed u), or with {@code summed} its integral from 0 to u. */
  private record Kernel(Risk risk, double size, double speed, boolean summed) {
    double overlap(Kernel other, double step) {
      if (summed == other.summed) {
        return size
            * other.size
            * (summed
                ? Decay.product(speed, other.speed, step)
                : Decay.span(speed + other.speed, step));
      }
      return summed
          ? other.overlap(this, step)
          : size * other.size * Decay.decayingArea(speed, other.speed, step);
    }
  }

  @Override
  public double logDiscount(double years) {
    return model.curve().logDiscount(years);
  }

  @Override
  Rates refitted(TermStructure curve, double volatility) {
    UnaryOperator<Gaussian.Factor> scaled =
        factor -> new Gaussian.Factor(factor.speed(), volatility * factor.vol());
    return new GaussianRates(
        new Gaussian(curve, scaled.apply(model.first()), scaled.apply(model.second()), model.rho()),
        riskPremium);
  }

  private List<Kernel> kernels(Shock shock, double step) {
    Gaussian.Factor first = model.first();
    Gaussian.Factor second = model.second();
    return switch (shock) {
      case RATE -> List.of(new Kernel(Risk.RATE, first.vol(), first.speed(), false));
      case RATE2 -> List.of(new Kernel(Risk.RATE2, second.vol(), second.speed(), false));
      case INTEGRAL ->
          List.of(
              new Kernel(Risk.RATE, first.vol(), first.speed(), true),
              new Kernel(Risk.RATE2, second.vol(), second.speed(), true));
      default -> List.of(new Kernel(shock.risk, 1 / Math.sqrt(step), 0, false));
    };
  }

  @Override
  double[][] covariances(Correlations correlations, double step) {
    if (model.second().vol() != 0 && correlations.between(Risk.RATE, Risk.RATE2) != model.rho()) {
      throw new DomainException(
          "correlations", "that of the two rate factors is not the rate model's");
    }
    double[][] covariances = new double[Shock.values().length][Shock.values().length];
    for (Shock row : Shock.values()) {
      for (Shock column : Shock.values()) {
        for (Kernel one : kernels(row, step)) {
          for (Kernel other : kernels(column, step)) {
            covariances[row.slot()][column.slot()] +=
                correlations.between(one.risk, other.risk) * one.overlap(other, step);
          }
        }
      }
    }
    return covariances;
  }

  @Override
  IntFunction<Block> plan(TimeGrid grid, long seed) {
    Calendar calendar = new Calendar(grid);
    return index -> new Paths(calendar);
  }

  /** What depends on the time alone is worked out once, for all blocks. */
  private final class Calendar {
    private final int stepsPerYear;
    private final double[] decays;
    private final double[] loadings;
    private final double drift;
    private final double driftIntegral;
    private final Map<Long, Double> integrals = new ConcurrentHashMap<>();
    private final Map<List<Double>, Double> bonds = new ConcurrentHashMap<>();

    Calendar(TimeGrid grid) {
      stepsPerYear = grid.stepsPerYear();
      List<Gaussian.Factor> factors = List.of(model.first(), model.second());
      decays =
          factors.stream()
              .mapToDouble(factor -> StrictMath.exp(-factor.speed() * grid.step()))
              .toArray();
      loadings = factors.stream().mapToDouble(factor -> factor.loading(grid.step())).toArray();
      drift = -model.first().vol() * riskPremium * loadings[0];
      driftIntegral =
          -model.first().vol() * riskPremium * Decay.area(model.first().speed(), grid.step());
    }

    double time(long steps) {
      return (double) steps / stepsPerYear;
    }
  }

  private final class Paths implements Block {
    private final Calendar calendar;
    private final double[] x = new double[RandomStream.BLOCK];
    private final double[] y = new double[RandomStream.BLOCK];
    private final double[] integral = new double[RandomStream.BLOCK];
    private long steps;

    Paths(Calendar calendar) {
      this.calendar = calendar;
    }

    @Override
    public void step(double[][] shocks) {
      move(integral, 1, calendar.driftIntegral, shocks[Shock.INTEGRAL.slot()]);
      EconomyBlock.addScaled(integral, calendar.loadings[0], x);
      EconomyBlock.addScaled(integral, calendar.loadings[1], y);
      move(x, calendar.decays[0], calendar.drift, shocks[Shock.RATE.slot()]);
      move(y, calendar.decays[1], 0, shocks[Shock.RATE2.slot()]);
      steps++;
    }

    @Override
    public void shortRates(double[] into) {
      combine(model.shift(calendar.time(steps)), 1, 1, into);
    }

    @Override
    public void integrals(double[] into) {
      double common =
          calendar.integrals.computeIfAbsent(
              steps, count -> model.shiftIntegral(calendar.time(count)));
      for (int i = 0; i < integral.length; i++) {
        into[i] = common + integral[i];
      }
    }

    @Override
    public void logBonds(double years, double[] into) {
      double common =
          calendar.bonds.computeIfAbsent(
              List.of(calendar.time(steps), years), key -> model.logBond(key.get(0), years));
      combine(common, -model.first().loading(years), -model.second().loading(years), into);
    }

    private void combine(double common, double first, double second, double[] into) {
      for (int i = 0; i < x.length; i++) {
        into[i] = common + first * x[i] + second * y[i];
      }
    }
  }

  private static void move(double[] state, double decay, double drift, double[] shocks) {
    for (int i = 0; i < state.length; i++) {
      state[i] = decay * state[i] + drift + shocks[i];
    }
  }
}
