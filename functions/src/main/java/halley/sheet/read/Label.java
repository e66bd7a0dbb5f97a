package halley.sheet.read;

import halley.sheet.Cell;
import halley.sheet.Words;
import java.text.Normalizer;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A code or group name in the data. Labels are equal whatever their case, accents and spacing, and
 * 4, "4", "04" and "4.0" are one label. Numbers sort before texts.
 */
public final class Label implements Comparable<Label> {
  private final Cell cell;
  private final double number;
  private final String key;
  private final int hash;

  private Label(Cell cell, double number, String key) {
    this.cell = cell;
    this.number = number;
    this.key = key;
    hash = 31 * Double.hashCode(number) + key.hashCode();
  }

  /** Returns the label that a cell holds. */
  public static Label of(Cell cell) {
    double number = Double.NaN;
    if (cell instanceof Cell.Numeric value) {
      number = value.value();
    } else if (cell instanceof Cell.Text text && Words.trim(text.value()).length() <= 15) {
      number = NumberText.of(text.value()).value(null);
    }
    if (!Double.isNaN(number)) {
      return new Label(Cell.of(number), number + 0.0, "");
    }
    String text = Normalizer.normalize(Words.trim(cell.display()), Normalizer.Form.NFC);
    return new Label(cell instanceof Cell.Text ? Cell.of(text) : cell, number, Words.label(text));
  }

  /** Returns the label as a result shows it. */
  public Cell cell() {
    return cell;
  }

  /** Returns the label's number, or NaN. */
  public double number() {
    return number;
  }

  /** Tells whether the label is one of these lower-case words. */
  public boolean isOneOf(Set<String> words) {
    return words.contains(key);
  }

  @Override
  public int compareTo(Label other) {
    int byNumber = Double.compare(number, other.number);
    return byNumber != 0 ? byNumber : key.compareTo(other.key);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Label label && compareTo(label) == 0;
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return Words.quote(cell);
  }
}
