package halley.server;

import java.util.concurrent.CompletableFuture;

/** Something long that a client has asked for. */
interface Work {
  /** Returns what is equal for all the work that shares one job. */
  Object job();

  /** Returns about how much memory its input holds. */
  long bytes();

  /**
   * Starts it, without waiting. It must complete the future, and give up if another does so first.
   */
  void start(CompletableFuture<Answer> result);

  /** Returns roughly the share that is done. */
  double progress();

  /** Returns the answer that stands for it if it is given up for this reason. */
  Answer givenUp(String reason);
}
