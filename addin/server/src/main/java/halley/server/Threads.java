package halley.server;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The server's own threads. Each kind of work has its own, so that none waits behind another. */
final class Threads implements AutoCloseable {
  /**
   * They read heavy functions' arguments, and run the quick functions that were started as jobs.
   */
  final ExecutorService calls = pool("calls", 64);

  /** They refresh workbooks and build templates, each of which takes much memory. */
  final ExecutorService workbooks;

  /** They write the replies that had to wait. */
  final ExecutorService replies = pool("replies", 64);

  final ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1, named("timer"));

  Threads(int cores) {
    workbooks = pool("workbooks", Math.max(2, cores / 2));
    timer.setRemoveOnCancelPolicy(true);
  }

  private static ExecutorService pool(String name, int size) {
    ThreadPoolExecutor pool =
        new ThreadPoolExecutor(
            size, size, 30, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), named(name));
    pool.allowCoreThreadTimeOut(true);
    return pool;
  }

  private static ThreadFactory named(String name) {
    return work -> {
      Thread thread = new Thread(work, "halley-server-" + name);
      thread.setDaemon(true);
      return thread;
    };
  }

  @Override
  public void close() {
    Stream.of(calls, workbooks, replies, timer).forEach(ExecutorService::shutdownNow);
  }
}
