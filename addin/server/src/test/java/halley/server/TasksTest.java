package halley.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import halley.sheet.Grid;
import halley.sheet.SheetException;
import halley.sheet.catalogue.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The queue, on a clock of the test's own. */
class TasksTest {
  private static final long MEGABYTE = 1 << 20;

  private final AtomicLong now = new AtomicLong();
  private final Tasks tasks = new Tasks(40, 10 * MEGABYTE, 2, now::get);
  private final List<Piece> started = new ArrayList<>();

  private static Client client(String name) {
    return new Client(name, Served.HOST.calculator());
  }

  private final class Piece implements Work {
    private final Object job;
    private final long bytes;
    private CompletableFuture<Answer> result;

    Piece(Object job, long bytes) {
      this.job = job;
      this.bytes = bytes;
    }

    @Override
    public Object job() {
      return job;
    }

    @Override
    public long bytes() {
      return bytes;
    }

    @Override
    public void start(CompletableFuture<Answer> toComplete) {
      result = toComplete;
      started.add(this);
    }

    @Override
    public double progress() {
      return 0;
    }

    @Override
    public Answer givenUp(String reason) {
      return new Answer.OfCall(Outcome.failure("", SheetException.noData(reason)), false);
    }
  }

  @Test
  void aTaskIsGivenUpOnlyWhenNobodyHasAskedForItDuringItsLease() {
    List<Task> both = tasks.submit(client("ann"), List.of(new Piece(1, 0), new Piece(2, 0)));
    now.addAndGet(Tasks.LEASE.toNanos());
    tasks.expire();
    assertThat(tasks.find(both.get(0).id(), "ann")).isPresent();
    now.addAndGet(1);
    tasks.expire();
    assertThat(both).map(task -> task.result().isDone()).containsExactly(false, true);
    assertThat(tasks.find(both.get(1).id(), "ann")).isEmpty();
  }

  @Test
  void largeInputsFillAClientsShareButOneAlwaysFits() {
    Client ann = client("ann");
    tasks.submit(ann, List.of(new Piece(1, 15 * MEGABYTE)));
    assertThatThrownBy(() -> tasks.submit(ann, List.of(new Piece(2, 1))))
        .hasMessageContaining("this client's share");
    assertThatThrownBy(() -> tasks.submit(client("bob"), List.of(new Piece(2, MEGABYTE))))
        .hasMessageContaining("queue is full");
    assertThat(tasks.submit(client("bob"), List.of(new Piece(2, 100)))).hasSize(1);
  }

  @Test
  void noJobStartsWhileTheClientsUnreadResultsAreTooLarge() {
    List<Task> all =
        tasks.submit(
            client("ann"), IntStream.range(0, 6).mapToObj(job -> new Piece(job, 0)).toList());
    Answer large =
        new Answer.OfCall(
            new Outcome(Grid.ofColumns(new double[1][1 << 20]), List.of(), null), false);
    started.get(0).result.complete(large);
    tasks.giveUpIfStalled(all, "too early");
    started.get(1).result.complete(large);
    assertThat(started).hasSize(2);
    tasks.deliver(all.subList(0, 2));
    assertThat(started).hasSize(4);

    started.get(2).result.complete(large);
    started.get(3).result.complete(large);
    tasks.giveUpIfStalled(all, "stalled");
    assertThat(started).hasSize(4);
    assertThat(((Answer.OfCall) all.get(5).result().join()).outcome().messages().toString())
        .contains("stalled");
  }

  @Test
  void inAnyOrderOfEventsAClientRunsAsManyJobsAsItHasLanesAndNoTaskIsLost() {
    Random random = new Random(20);
    Client ann = client("ann");
    List<Task> open = new ArrayList<>();
    for (int step = 0; step < 5000; step++) {
      int event = random.nextInt(4);
      if (event < 2 && open.size() < tasks.share()) {
        open.addAll(tasks.submit(ann, List.of(new Piece(random.nextInt(6), 0))));
      } else if (event == 2 && !open.isEmpty()) {
        tasks.drop(List.of(open.get(random.nextInt(open.size()))), "cancelled");
      } else if (!started.isEmpty()) {
        Piece piece = started.get(random.nextInt(started.size()));
        piece.result.complete(piece.givenUp("done"));
      }
      tasks.deliver(open.stream().filter(task -> task.result().isDone()).toList());
      open.removeIf(task -> task.result().isDone());
      started.removeIf(piece -> piece.result.isDone());
      assertThat(started.stream().map(Piece::job).distinct().count())
          .isEqualTo(Math.min(2, open.stream().map(Task::job).distinct().count()));
    }
  }
}
