package halley.templates.kit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The columns of a function's result: each has the function's key, and a format. */
public final class Columns {
  private final Map<String, Format> formats = new LinkedHashMap<>();
  private final List<String> labels = new ArrayList<>();
  private int certain;
  private int spare;
  private int labelWidth;

  private Columns() {}

  /** Starts with some keys, cut by spaces, that share a format. */
  public static Columns of(Format format, String keys) {
    return new Columns().and(format, keys);
  }

  /** Adds more keys. */
  public Columns and(Format format, String keys) {
    perhaps(format, keys);
    certain = formats.size();
    return this;
  }

  /** Adds the keys of last columns that only some data give. */
  public Columns perhaps(Format format, String keys) {
    Stream.of(keys.split(" ", -1)).forEach(key -> formats.put(key, format));
    return this;
  }

  /** Leaves room for so many more columns, whose headers come from the user's data. */
  public Columns spare(int count) {
    spare = count;
    return this;
  }

  /** Says which keys the first column holds, so that they are shown in words. */
  public Columns labelled(String... keys) {
    labels.addAll(List.of(keys));
    return this;
  }

  /** Makes the first column so many characters wide. */
  public Columns wide(int characters) {
    labelWidth = characters;
    return this;
  }

  int labelWidth() {
    return labelWidth;
  }

  List<String> keys() {
    return List.copyOf(formats.keySet());
  }

  /** Returns the keys that every result starts with. */
  List<String> certainKeys() {
    return keys().subList(0, certain);
  }

  List<String> labels() {
    return labels;
  }

  /** Returns the format of each column that there is room for. */
  List<Format> formats() {
    return Stream.concat(
            formats.values().stream(), Collections.nCopies(spare, Format.PLAIN).stream())
        .toList();
  }

  int indexOf(String key) {
    int index = certainKeys().indexOf(key);
    if (index < 0) {
      throw new IllegalArgumentException(key + " is not among the columns " + certainKeys());
    }
    return index;
  }
}
