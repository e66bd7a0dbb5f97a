package halley.excel;

import static org.assertj.core.api.Assertions.assertThat;

import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.catalogue.Outcome;
import halley.simulation.internal.Courier;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class AnswersTest {
  private final BlockingQueue<byte[]> replies = new LinkedBlockingQueue<>();
  private final BlockingQueue<Runnable> timers = new LinkedBlockingQueue<>();
  private final List<Long> abandoned = new ArrayList<>();
  private final List<Long> released = new ArrayList<>();
  private boolean jobsRun;

  private final Answers answers =
      new Answers(
          new Answers.Port() {
            @Override
            public long deliver(long waiter, byte[] value) {
              replies.add(value);
              return 100 + waiter;
            }

            @Override
            public void abandon(long waiter) {
              abandoned.add(waiter);
            }

            @Override
            public void release(long value) {
              released.add(value);
            }
          },
          Courier.start("answers"),
          timers::add,
          () -> jobsRun);

  private static byte[] named(Throwable thrown) {
    return Wire.write(Grid.of(Cell.of(thrown.getClass().getSimpleName())));
  }

  private static CompletableFuture<Outcome> seven() {
    return CompletableFuture.completedFuture(new Outcome(Grid.of(Cell.of(7)), List.of(), null));
  }

  @Test
  void aFutureThatFailsOrIsGivenUpIsAnswered() throws InterruptedException {
    CompletableFuture<Outcome> failing = new CompletableFuture<>();
    answers.send(1, failing, AnswersTest::named);
    answers.send(2, new CompletableFuture<>(), AnswersTest::named);
    failing.completeExceptionally(new OutOfMemoryError());
    answers.giveUp(2);
    assertThat(replies.take()).isEqualTo(Wire.write(Grid.of(Cell.of("OutOfMemoryError"))));
    assertThat(replies.take()).isEqualTo(Wire.write(Grid.of(Cell.of("CancellationException"))));
  }

  @Test
  void aCallIsAnsweredWhenEvenItsReasonCannotBeWritten() throws InterruptedException {
    answers.send(
        1,
        CompletableFuture.failedFuture(new OutOfMemoryError()),
        thrown -> {
          throw new OutOfMemoryError();
        });
    assertThat(replies.take()).isEmpty();
  }

  @Test
  void anAbandonedCallIsNotAnsweredEvenIfItsWaiterIsUsedAgain() throws InterruptedException {
    answers.send(1, new CompletableFuture<>(), AnswersTest::named);
    answers.abandonAll();
    answers.send(1, seven(), AnswersTest::named);
    assertThat(replies.take()).isEqualTo(Wire.write(Grid.of(Cell.of(7))));
    assertThat(abandoned).containsExactly(1L);
  }

  @Test
  void anAnswerIsKeptWhileItsCalculationMayBeOpen() throws InterruptedException {
    answers.send(1, new CompletableFuture<>(), AnswersTest::named);
    answers.send(2, seven(), AnswersTest::named);
    timers.take().run();
    answers.abandonAll();
    jobsRun = true;
    timers.take().run();
    assertThat(released).isEmpty();
    jobsRun = false;
    timers.take().run();
    assertThat(released).containsExactly(102L);
    assertThat(timers).isEmpty();
  }
}
