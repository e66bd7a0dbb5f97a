package halley.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class JobsTest {
  private final Queue<Runnable> graceTimers = new ConcurrentLinkedQueue<>();
  private final Jobs<String, String> jobs =
      new Jobs<>(Pool.of(2), graceTimers::add, 100, (key, value) -> 40);
  private final AtomicInteger runs = new AtomicInteger();
  private final CountDownLatch started = new CountDownLatch(1);
  private final CountDownLatch stopped = new CountDownLatch(1);
  private volatile boolean mayFinish;

  private String slow(Execution execution) {
    runs.incrementAndGet();
    started.countDown();
    try {
      while (!mayFinish) {
        execution.forEach(4, block -> Thread.yield());
      }
      return "done";
    } finally {
      stopped.countDown();
    }
  }

  private void letGracePass() {
    for (Runnable timer = graceTimers.poll(); timer != null; timer = graceTimers.poll()) {
      timer.run();
    }
  }

  @Test
  void equalRequestsShareOneJobAndItsResultIsKept() {
    List<CompletableFuture<String>> requests =
        Stream.generate(() -> jobs.submit("a", this::slow)).limit(50).toList();
    mayFinish = true;
    assertThat(requests).allSatisfy(request -> assertThat(request.join()).isEqualTo("done"));
    assertThat(jobs.submit("a", this::slow)).isCompletedWithValue("done");
    assertThat(runs).hasValue(1);
  }

  @Test
  void aReissuedRequestRejoinsItsJob() throws InterruptedException {
    CompletableFuture<String> first = jobs.submit("a", this::slow);
    started.await();
    first.cancel(false);
    CompletableFuture<String> again = jobs.submit("a", this::slow);
    letGracePass();
    mayFinish = true;
    assertThat(again.join()).isEqualTo("done");
    assertThat(runs).hasValue(1);
  }

  @Test
  void aJobThatNobodyAsksForAgainIsCancelledAndCanStartAfresh() throws InterruptedException {
    CompletableFuture<String> first = jobs.submit("a", this::slow);
    started.await();
    first.cancel(false);
    letGracePass();
    stopped.await();
    assertThat(jobs.finished("a")).isEmpty();
    mayFinish = true;
    assertThat(jobs.submit("a", this::slow).join()).isEqualTo("done");
    assertThat(runs).hasValue(2);
  }

  @Test
  void oneRequestGivingUpLeavesTheOthersTheirJob() {
    CompletableFuture<String> staying = jobs.submit("a", this::slow);
    jobs.submit("a", this::slow).cancel(false);
    assertThat(graceTimers).isEmpty();
    mayFinish = true;
    assertThat(staying.join()).isEqualTo("done");
  }

  @Test
  void aShortJobPassesALongOne() throws InterruptedException {
    CompletableFuture<String> lengthy = jobs.submit("long", this::slow);
    started.await();
    assertThat(jobs.submit("short", execution -> "quick").join()).isEqualTo("quick");
    assertThat(lengthy).isNotDone();
    mayFinish = true;
  }

  @Test
  void aShortJobPassesMoreLongOnesThanThereAreThreads() {
    List<CompletableFuture<String>> lengthy =
        IntStream.range(0, 6).mapToObj(k -> jobs.submit("long " + k, this::slow)).toList();
    assertThat(jobs.submit("short", execution -> "quick").join()).isEqualTo("quick");
    assertThat(lengthy).noneMatch(CompletableFuture::isDone);
    mayFinish = true;
    assertThat(lengthy).allSatisfy(request -> assertThat(request.join()).isEqualTo("done"));
  }

  @Test
  void manyJobsNeverCalculateOnMoreThreadsThanThePoolHas() {
    AtomicInteger busy = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    Function<Execution, String> work =
        execution -> {
          execution.forEach(
              3,
              item -> {
                most.accumulateAndGet(busy.incrementAndGet(), Math::max);
                Thread.yield();
                busy.decrementAndGet();
              });
          return "";
        };
    IntStream.range(0, 600)
        .mapToObj(k -> jobs.submit("job " + k, work))
        .toList()
        .forEach(CompletableFuture::join);
    assertThat(most).hasValueBetween(1, 2);
  }

  @Test
  void aJobTakesItsRoomFromTheCacheAndWaitsForOtherJobs() throws InterruptedException {
    Jobs<String, String> tight = new Jobs<>(Pool.of(4), graceTimers::add, 100, 100, (k, v) -> 30);
    List.of("a", "b", "c").forEach(key -> tight.submit(key, execution -> key).join());
    assertThat(tight.finished("a")).isPresent();

    CompletableFuture<String> large = tight.submit("large", 60, this::slow);
    started.await();
    assertThat(Stream.of("a", "b", "c").filter(key -> tight.finished(key).isPresent()))
        .as("the last to be used")
        .containsExactly("a");
    CompletableFuture<String> second = tight.submit("second", 60, this::slow);
    assertThat(tight.submit("small", 10, execution -> "passes").join()).isEqualTo("passes");
    assertThat(runs).hasValue(1);
    mayFinish = true;
    assertThat(List.of(large.join(), second.join())).containsOnly("done");
  }

  @Test
  void aJobThatRunsOutOfMemoryAmongOthersIsRunAgainAlone() throws InterruptedException {
    CompletableFuture<String> other = jobs.submit("other", this::slow);
    started.await();
    CountDownLatch failed = new CountDownLatch(1);
    CompletableFuture<String> crowded =
        jobs.submit(
            "crowded",
            execution -> {
              if (stopped.getCount() > 0) {
                failed.countDown();
                throw new OutOfMemoryError("pretend");
              }
              return "alone";
            });
    failed.await();
    mayFinish = true;
    assertThat(List.of(other.join(), crowded.join())).containsExactly("done", "alone");
  }

  @Test
  void aLoopReportsTheFailureOfItsLowestItem() {
    Execution execution = Pool.of(4).execution();
    for (int round = 0; round < 200; round++) {
      CountDownLatch laterFailed = new CountDownLatch(1);
      assertThatThrownBy(
              () ->
                  execution.forEach(
                      50,
                      item -> {
                        while (item == 3 && laterFailed.getCount() > 0) {
                          Thread.yield();
                        }
                        if (item >= 3) {
                          laterFailed.countDown();
                          throw new IllegalArgumentException("item " + item);
                        }
                      }))
          .hasMessage("item 3");
    }
  }

  @Test
  void theCacheIsBoundedButKeepsTheNewestResult() {
    List<String> keys = IntStream.range(0, 20).mapToObj(Integer::toString).toList();
    keys.forEach(key -> jobs.submit(key, execution -> key).join());
    assertThat(keys.stream().filter(key -> jobs.finished(key).isPresent()))
        .hasSizeLessThanOrEqualTo(3)
        .contains("19");
  }

  @Test
  void aFailureInABlockReachesTheCallerAndIsNotKept() {
    CompletableFuture<String> failing =
        jobs.submit(
            "a",
            execution -> {
              execution.forEach(
                  10,
                  block -> {
                    throw new OutOfMemoryError("pretend");
                  });
              return "never";
            });
    assertThatThrownBy(failing::join).hasCauseInstanceOf(OutOfMemoryError.class);
    assertThat(jobs.submit("a", execution -> "second try").join()).isEqualTo("second try");
  }

  @Test
  void aJobUsesEveryThreadOfThePool() {
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    Jobs<String, String> onEight = new Jobs<>(Pool.of(8), graceTimers::add, 100, (key, value) -> 1);
    onEight
        .submit(
            "a",
            execution -> {
              execution.forEach(
                  64,
                  block -> {
                    threads.add(Thread.currentThread());
                    while (threads.size() < 8) {
                      Thread.yield();
                    }
                  });
              return "";
            })
        .join();
    assertThat(threads).hasSize(8);
  }

  @Test
  void thePoolsSizeComesFromTheSetting() {
    assertThat(Pool.size(" 3 ", 5)).isEqualTo(3);
    assertThat(Pool.size(null, 5)).isEqualTo(5);
    assertThatThrownBy(() -> Pool.size("many", 5)).hasMessageContaining("HALLEY_THREADS");
    assertThatThrownBy(() -> Pool.size("0", 5)).hasMessageContaining("from 1 to");
    assertThatThrownBy(() -> Limits.checkMemory("paths", 1e15))
        .hasMessageContaining("MB of memory");
  }

  @Test
  void progressAddsUpThePartsAndAHeldJobOutlivesItsGrace() throws InterruptedException {
    CountDownLatch halfway = new CountDownLatch(1);
    CompletableFuture<String> end = new CompletableFuture<>();
    CompletableFuture<String> request =
        jobs.submit(
            "job",
            execution -> {
              execution.part(0).forEach(3, item -> {});
              execution.part(0.5).part(0.5).forEach(4, item -> {});
              Execution quarter = execution.part(0.25);
              quarter.forEach(2, item -> {});
              quarter.forEach(2, item -> {});
              halfway.countDown();
              return end.join();
            });
    halfway.await();
    assertThat(jobs.running()).singleElement().extracting(Jobs.Running::done).isEqualTo(0.5);

    request.cancel(false);
    Runnable release = jobs.hold();
    List.copyOf(graceTimers).forEach(Runnable::run);
    assertThat(jobs.running()).hasSize(1);
    release.run();
    List.copyOf(graceTimers).forEach(Runnable::run);
    assertThat(jobs.running()).isEmpty();
    end.complete("done");
  }
}
