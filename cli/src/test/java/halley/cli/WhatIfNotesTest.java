package halley.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A what-if that works, but may not be what the user meant, says so. */
class WhatIfNotesTest extends Refreshing {
  private static Books profit() {
    return new Books()
        .put("A1", "400|1|0.02|=1000*scenario-expense|=flat_rate*2")
        .name("expense", "S!$A$1")
        .name("scenario", "S!$B$1")
        .name("flat_rate", "S!$C$1")
        .name("nbv", "S!$D$1");
  }

  private Run sweep(Object... options) {
    profit().save(book());
    return Run.of(
        Stream.concat(Stream.of("sweep", book(), "--print", "nbv"), Stream.of(options)).toArray());
  }

  @Test
  void aLeadingPlusReplacesTheValueAndSaysSo() {
    for (Run run :
        List.of(
            sweep("--scenarios", csv("case,expense\nadverse,+10%\n")),
            sweep("--vary", "expense=+10%,500"),
            refresh(profit(), "--set", "expense=+10%", "--print", "nbv"))) {
      assertThat(run.done()).contains("999.9");
      assertThat(run.err()).contains("replaced 400, and was not added to it");
    }
  }

  @Test
  void labelsThatAnInputCannotTakeAreLabels() {
    assertThat(
            sweep("--scenarios", csv("scenario,expense\nbase,400\nadverse,440\n")).done().lines())
        .containsExactly("scenario,expense,nbv", "base,400,600", "adverse,440,560");
    assertThat(sweep("--scenarios", csv("scenario,expense\n2,400\n")).done())
        .contains("2,400,1600");
  }

  @Test
  void anInputThatMovesNoPrintedResultIsNamed() {
    Run run = sweep("--vary", "flat_rate=1%,3%", "--vary", "expense=1,2");
    assertThat(run.err()).contains("flat_rate").doesNotContain("expense");
    assertThat(sweep("--vary", "expense=1,2").err()).isEmpty();
  }

  @Test
  void aDataTableWhoseAxisReadsItsOwnInputIsNoted() {
    Books books =
        profit().put("A3", "|=nbv; =expense*0.9|; =expense*1.1|").dataTable("B4:B5", null, "A1");
    assertThat(refresh(books).err()).contains("Excel");
    assertThat(stored("S!B4:B5")).isEqualTo("640;560");
    assertThat(
            refresh(profit().put("A3", "|=nbv; 360|; 440|").dataTable("B4:B5", null, "A1")).err())
        .doesNotContain("Excel");
  }

  @Test
  @Tag("slow")
  void aSweepOfTheTariffSaysThatItSetsThePensions() {
    Run.of("new", "pension-projection", "-o", book()).done();
    Run run = Run.of("sweep", book(), "--vary", "technical_rate=3.5%,4.5%", "--print", "reserve");
    run.done();
    assertThat(run.err()).containsOnlyOnce("changes the pensions as well as their value");
  }

  @Test
  @Tag("slow")
  void aRangeThatLeavesOutTheTailOfTheReserveIsNoted() {
    Run.of("new", "claims-reserving", "-o", book()).done();
    again().done();
    assertThat(Books.named(book(), "check_range_fits")).isEqualTo("OK");
    assertThat(again("--set", "tail=1.10").err()).containsPattern("REVIEW: .*tail");
  }

  @Test
  @Tag("slow")
  void theCompanyTemplateSaysWhenInvestmentsDidNotFollowOwnFunds() {
    Run.of("new", "non-life-dfa", "-o", book()).done();
    Run run = again("--set", "paths=100", "--print", "combined_ratio");
    assertThat(run.err()).doesNotContain("out by");
    assertThat(run.number()).isCloseTo(again("--print", "loss_ratio").number() + 0.3, within(1e-9));
    assertThat(again("--set", "own_funds=450000000").err()).contains("out by -200,000,000");
  }
}
