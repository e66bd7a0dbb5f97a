package halley.excel;

import static org.assertj.core.api.Assertions.assertThat;

import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.catalogue.Outcome;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class AsyncAnswersTest {
  private static final AsyncAnswers.Handle HANDLE = new AsyncAnswers.Handle(1, 1);

  private final BlockingQueue<byte[]> replies = new LinkedBlockingQueue<>();
  private final AsyncAnswers answers =
      new AsyncAnswers((handle, size, value) -> replies.add(value) ? 1 : 0, pointer -> {});

  private static byte[] named(Throwable thrown) {
    return Wire.write(Grid.of(Cell.of(thrown.getClass().getSimpleName())));
  }

  @Test
  void aFutureThatFailsOrIsCancelledIsAnswered() throws InterruptedException {
    CompletableFuture<Outcome> failing = new CompletableFuture<>();
    CompletableFuture<Outcome> cancelled = new CompletableFuture<>();
    answers.send(HANDLE, failing, AsyncAnswersTest::named);
    answers.send(HANDLE, cancelled, AsyncAnswersTest::named);
    failing.completeExceptionally(new OutOfMemoryError());
    cancelled.cancel(false);
    assertThat(replies.take()).isEqualTo(Wire.write(Grid.of(Cell.of("OutOfMemoryError"))));
    assertThat(replies.take()).isEqualTo(Wire.write(Grid.of(Cell.of("CancellationException"))));
  }

  @Test
  void aCallIsAnsweredWhenEvenItsReasonCannotBeWritten() throws InterruptedException {
    answers.send(
        HANDLE,
        CompletableFuture.failedFuture(new OutOfMemoryError()),
        thrown -> {
          throw new OutOfMemoryError();
        });
    assertThat(replies.take()).isEmpty();
  }

  @Test
  void anAbandonedCallIsNotAnswered() throws InterruptedException {
    answers.send(HANDLE, new CompletableFuture<>(), AsyncAnswersTest::named);
    answers.abandonAll();
    Grid next = Grid.of(Cell.of(7));
    answers.send(
        HANDLE,
        CompletableFuture.completedFuture(new Outcome(next, List.of(), null)),
        AsyncAnswersTest::named);
    assertThat(replies.take()).isEqualTo(Wire.write(next));
  }
}
