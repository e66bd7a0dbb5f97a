package halley.simulation;

import java.util.function.IntConsumer;

/** Where a simulation runs its blocks. The figures never depend on it. */
public interface Execution {
  /** Returns an execution on the calling thread alone. */
  static Execution sequential() {
    return new Execution() {
      @Override
      public void forEach(int count, IntConsumer task) {
        for (int i = 0; i < count; i++) {
          task.accept(i);
        }
      }

      @Override
      public void checkCancelled() {}
    };
  }

  /**
   * Runs the task for 0 to {@code count - 1}, in any order, and returns when all have ended. If
   * several fail, it throws the failure of the lowest.
   */
  void forEach(int count, IntConsumer task);

  /** Returns an execution whose loop counts as a share of this one's progress. */
  default Execution part(double share) {
    return this;
  }

  /**
   * Throws {@link CancellationException} if nobody wants the result any more. A job also gives way
   * to others here, so long work should call it often.
   */
  void checkCancelled();
}
