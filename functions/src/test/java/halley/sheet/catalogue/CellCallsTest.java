package halley.sheet.catalogue;

import static org.assertj.core.api.Assertions.assertThat;

import halley.sheet.Cell;
import halley.sheet.Grid;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** What is left of a cell's notes when no event parts its evaluations. */
class CellCallsTest {
  private final CellCalls calls = new CellCalls();
  private long clock;

  private void call(String function, double argument, double result, String... notes) {
    List<Message> messages =
        List.of(notes).stream().map(note -> new Message(function, null, note)).toList();
    calls.infer(
        function,
        List.of(Grid.of(Cell.of(argument))),
        clock,
        clock,
        new Outcome(Grid.of(Cell.of(result)), messages, null));
  }

  private List<String> notesIfCellShows(double value) {
    calls.settleOn(Cell.of(value));
    return calls.messages().stream().map(Message::text).toList();
  }

  @Test
  void aNestedCallKeepsItsNoteAndLosesThatOfItsLastEvaluation() {
    call("INNER", 1, 10, "old");
    call("OUTER", 10, 100);
    call("INNER", 2, 20, "new");
    call("OUTER", 20, 200);
    assertThat(notesIfCellShows(200)).containsExactly("new");
  }

  @Test
  void aFunctionInsideItselfKeepsItsNote() {
    call("F", 1, 10, "inner");
    call("F", 10, 100);
    assertThat(notesIfCellShows(100)).containsExactly("inner");
  }

  @Test
  void aPauseOutdatesANoteEvenInsideArithmetic() {
    call("F", 1, 10, "old");
    call("G", 1, 11, "old too");
    clock += TimeUnit.SECONDS.toNanos(2);
    call("F", 2, 20, "first term");
    call("F", 3, 30);
    call("G", 2, 21);
    assertThat(notesIfCellShows(71)).containsExactly("first term");
  }

  @Test
  void theLastOfManyEvaluationsIsTheOneThatIsTold() {
    for (int k = 1; k <= 1000; k++) {
      call("F", k, -k, "note " + k);
    }
    assertThat(notesIfCellShows(-1000)).containsExactly("note 1000");
  }
}
