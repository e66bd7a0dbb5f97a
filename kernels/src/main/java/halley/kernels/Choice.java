package halley.kernels;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Which form runs. Vector code is a hundred times slower than scalar until it is compiled, so calls
 * start on the scalar form. Once they have asked for enough work, a thread of its own warms the
 * other up, and they move to it once it is compiled. As the bits are the same, no call can tell.
 */
final class Choice {
  private static final String MODULE = "jdk.incubator.vector";
  private static final long ENOUGH_WORK = 2_000_000;
  private static final long PATIENCE_NANOS = 10_000_000_000L;

  /** Odd, so that the scalar ends of the loops are compiled in. */
  private static final int SAMPLE = 259;

  /** With fewer lanes the compiler leaves some operations boxed, and there is little to gain. */
  private static final int LEAST_WIDTH = 4;

  private static final int KERNELS = 7;
  private static final int RUNS = 20;
  private static final Loops SCALAR = new Loops();
  private static final AtomicBoolean STARTED = new AtomicBoolean();

  private static volatile Loops chosen = SCALAR;

  /** Threads may lose each other's additions, which only delays the start. */
  private static long work;

  private Choice() {}

  static Loops forWork(int count) {
    if (work < ENOUGH_WORK) {
      work += count;
    } else if (!STARTED.get() && !STARTED.getAndSet(true)) {
      Thread thread = new Thread(Choice::warmUp, "halley-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
    return chosen;
  }

  /**
   * Returns the vector form, or null if this Java lacks its module. Naming that on the command line
   * would slow every start and print a warning, so the launchers and the XLL export the JDK's own
   * loader of modules to us in its place.
   */
  static synchronized @Nullable Loops vectors() {
    try {
      if (ModuleLayer.boot().findModule(MODULE).isEmpty() && !isLoaded()) {
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, MODULE);
      }
      return Class.forName("halley.kernels.VectorLoops")
          .asSubclass(Loops.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      return null;
    }
  }

  private static boolean isLoaded() {
    try {
      Class.forName(MODULE + ".Vector", false, null);
      return true;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }

  /** A Java that never compiles them, or a processor with no vectors, stays on the scalar form. */
  static synchronized boolean warmUp() {
    Loops vectors = chosen == SCALAR ? vectors() : null;
    if (vectors == null || vectors.width() < LEAST_WIDTH) {
      return chosen != SCALAR;
    }
    long start = System.nanoTime();
    int ready = 0;
    while (ready < KERNELS && System.nanoTime() - start < PATIENCE_NANOS) {
      // Compiled, a narrow vector may be no faster than a simple scalar loop; before, it is far
      // slower.
      if (nanos(vectors, ready) < 3 * nanos(SCALAR, ready)) {
        ready++;
      } else {
        // A class that this kernel loaded may have undone the code of those before it.
        ready = 0;
        LockSupport.parkNanos(1_000_000);
      }
    }
    if (ready == KERNELS) {
      chosen = vectors;
    }
    return chosen != SCALAR;
  }

  /**
   * Returns the best time of a kernel. Its values take each branch, so that real ones undo no
   * compiled code.
   */
  private static long nanos(Loops loops, int kernel) {
    double[] a = new double[SAMPLE];
    double[] b = new double[SAMPLE];
    long best = Long.MAX_VALUE;
    for (int run = 0; run < RUNS; run++) {
      for (int i = 0; i < SAMPLE; i++) {
        a[i] = kernel == 1 ? 1 + i : (i - run - 128.0) / 3;
        b[i] = 1;
      }
      a[run] = run % 4 == 0 ? 0 : 1;
      int count = run % 5 == 0 ? run : SAMPLE - run % 4;
      long start = System.nanoTime();
      run(loops, kernel, a, b, count);
      best = run % 5 == 0 ? best : Math.min(best, System.nanoTime() - start);
    }
    return best;
  }

  private static void run(Loops loops, int kernel, double[] a, double[] b, int count) {
    switch (kernel) {
      case 0 -> loops.exp(a, 0, count);
      case 1 -> loops.log(a, 0, count);
      case 2 -> {
        loops.bell(a, b, 0, count);
        loops.normal(a, b, 0, count);
      }
      case 3 -> b[0] = loops.dot(a, b, count);
      case 4 -> b[0] = loops.dot(a, b, a, count);
      case 5 -> b[0] = loops.largest(a, count);
      default -> loops.rootStep(a, b, SAMPLE - count, 0.1, 0.1, 0.1, 0.1);
    }
  }
}
