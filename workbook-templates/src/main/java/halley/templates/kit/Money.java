package halley.templates.kit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.poi.xssf.usermodel.XSSFSheet;

/**
 * The currency and the scale, which labels and number formats follow. Cells keep their amounts in
 * the unit of the data: conditional number formats show them in thousands, millions or billions.
 */
final class Money {
  /** In a text, the unit in which the report shows amounts. */
  static final String SHOWN = "{money_unit}";

  /** In a text, the unit of the data. */
  static final String TYPED = "{data_unit}";

  /** The name of what an amount is divided by, to be shown. */
  static final String DIVISOR = "money_divisor";

  static final List<String> SCALES = List.of("units", "thousands", "millions", "billions");

  private static final Pattern UNIT = Pattern.compile("\\{(\\w+_unit)}");

  /** Cells of one sheet and format, and the test of a total row if they may have one. */
  private record Group(XSSFSheet sheet, Format format, String isTotal) {}

  private final Kit kit;
  private final Map<Group, List<Block>> amounts = new LinkedHashMap<>();

  Money(Kit kit) {
    this.kit = kit;
  }

  static boolean isNamedIn(String text) {
    return UNIT.matcher(text).find();
  }

  /** Returns the formula of a text that may name a unit. */
  static String formulaOf(String text) {
    return UNIT.matcher(Formula.quoted(text))
        .replaceAll("\"&$1&\"")
        .replaceAll("^\"\"&|&\"\"$", "");
  }

  /** Makes some cells follow the scale, if their format is that of an amount. */
  void add(Block block, Format format) {
    add(block, format, "");
  }

  /**
   * Does so for a column of a table, and marks its total row. Calc applies only one conditional
   * style to a cell, so the look of a total must come with its number format.
   */
  void add(Block block, Format format, String isTotal) {
    if (format == Format.MONEY || format == Format.CASH) {
      amounts
          .computeIfAbsent(
              new Group(block.cells().sheet(), format, isTotal), unused -> new ArrayList<>())
          .add(block);
    } else if (!isTotal.isEmpty()) {
      block.cells().highlight(block, isTotal, Styles.Tone.TOTAL);
    }
  }

  /**
   * Writes the steps that choose the scale.
   *
   * @param size the formula of a typical large amount, which is shown with at most seven digits
   */
  void write(String size, boolean hasDataScale) {
    Workings steps = kit.workings();
    String scales = SCALES.stream().map(Formula::quoted).collect(Collectors.joining(",", "{", "}"));
    steps.step("money_size", "IFERROR(IF(%1$s=0,1E6,ABS(%1$s)),1E6)".formatted(size));
    steps.step(
        "data_power", hasDataScale ? "IFERROR(MATCH(data_scale,%s,0)-1,0)".formatted(scales) : "0");
    steps.step(
        "money_power",
        "MIN(3-data_power,MAX(0,IFERROR(MATCH(scale,%s,0)-1-data_power,(money_size>=1E7)+(money_size>=1E10)+(money_size>=1E13))))"
            .formatted(scales));
    steps.step(DIVISOR, "1000^money_power");
    steps.step("money_style", "2*money_power+(money_size/money_divisor<1E4)");
    steps.step("data_unit", unit("data_power"));
    steps.step("money_unit", unit("data_power+money_power"));
    steps.step("currency_unit", unit("0")).step("millions_unit", unit("2"));
    amounts.forEach(this::follow);
  }

  private String unit(String power) {
    return SCALES.stream()
        .map(
            scale ->
                Formula.quoted(kit.words().of("scale." + scale))
                    .replace("%s", "\"&currency&\"")
                    .replaceAll("^\"\"&|&\"\"$", ""))
        .collect(Collectors.joining(",", "CHOOSE(1+" + power + ",", ")"));
  }

  private void follow(Group group, List<Block> blocks) {
    Map<String, String> codes = new LinkedHashMap<>();
    if (group.format() == Format.CASH) {
      codes.put("money_size<10000", Format.CENTS.code());
      codes.put("money_size>=10000", Format.CASH.code());
    } else {
      IntStream.range(0, 2 * SCALES.size())
          .forEach(
              style ->
                  codes.put(
                      "money_style=" + style,
                      (style % 2 == 0 ? Format.MONEY : Format.CENTS).code()
                          + ",".repeat(style / 2)));
    }
    Map<String, Integer> rules = new LinkedHashMap<>();
    if (!group.isTotal().isEmpty()) {
      codes.forEach(
          (test, code) ->
              rules.put(
                  "AND(%s,%s)".formatted(test, group.isTotal()),
                  kit.styles().conditional(Styles.Tone.TOTAL, code)));
    }
    codes.forEach((test, code) -> rules.put(test, kit.styles().conditional(null, code)));
    blocks.get(0).cells().when(blocks, rules);
  }
}
