package halley.cli;

/** A bar that redraws itself on standard error, if that is a terminal. */
final class ProgressBar implements java.util.function.DoubleConsumer, AutoCloseable {
  private static final int WIDTH = 30;
  private static final int LONGEST_LABEL = 36;

  private final Console console;
  private final String label;
  private int shown = -1;

  ProgressBar(Console console, String label) {
    this.console = console;
    this.label = Tables.printable(label.substring(Math.max(0, label.length() - LONGEST_LABEL)));
    accept(0);
  }

  @Override
  public void accept(double share) {
    int percent = (int) (100 * share);
    if (percent != shown) {
      shown = percent;
      int filled = percent * WIDTH / 100;
      draw(
          "\r[%s%s] %3s%% %s"
              .formatted("#".repeat(filled), ".".repeat(WIDTH - filled), percent, label));
    }
  }

  @Override
  public void close() {
    draw("\r" + " ".repeat(WIDTH + 8 + label.length()) + "\r");
  }

  private void draw(String text) {
    if (console.showsProgress()) {
      console.err().print(text);
      console.err().flush();
    }
  }
}
