package halley.workbooks;

import com.google.gson.stream.JsonWriter;
import halley.headless.Report;
import halley.headless.calc.Result;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The JSON of a call, of a refresh and of a case of a sweep. What goes to a {@link Writer} is one
 * line, which ends with a line feed.
 */
public final class Json {
  @FunctionalInterface
  private interface Members {
    void write(JsonWriter json) throws IOException;
  }

  private Json() {}

  /** Writes the result of a formula. */
  public static void call(Result.Calculated result, Writer out) {
    line(out, json -> call(result.values(), result.messages(), false, json));
  }

  /**
   * Writes the members of a call's result into an open object.
   *
   * @param errorObjects whether an error cell is written as an object, to tell it from a text
   */
  public static void call(Grid values, List<?> messages, boolean errorObjects, JsonWriter json)
      throws IOException {
    cells(values, errorObjects, json.name("values"));
    json.name("error")
        .value(
            values.isSingle() && values.first() instanceof CellError error
                ? error.display()
                : null);
    texts(messages, json.name("why"));
  }

  /** Writes what a refresh found. */
  public static void refresh(Refresh done, Writer out) {
    line(out, json -> refresh(done, null, json));
  }

  /** Writes why a workbook could not be refreshed. */
  public static void failure(RefreshFiles.Job job, String problem, Writer out) {
    line(out, json -> refresh(Refresh.notDone(job), problem, json));
  }

  /**
   * Writes the members of a refresh's report into an open object, with the problem that stopped it,
   * if any.
   */
  public static void refresh(Refresh done, @Nullable String problem, JsonWriter json)
      throws IOException {
    json.name("file").value(done.job().source().toString());
    json.name("output").value(problem == null ? done.job().target().toString() : null);
    json.name("problem").value(problem);
    json.name("formulas").value(done.report().formulas());
    findings("stale", done.report().of(Report.Kind.STALE), json);
    findings("errors", done.report().of(Report.Kind.ERROR), json);
    findings("notes", done.report().of(Report.Kind.NOTE), json);
    json.name("values").beginObject();
    for (Map.Entry<String, Grid> entry : done.printed().entrySet()) {
      cells(entry.getValue(), false, json.name(entry.getKey()));
    }
    json.endObject();
    status(done.status(), json);
  }

  private static void status(@Nullable Status status, JsonWriter json) throws IOException {
    json.name("status").value(status == null ? null : status.level().name());
    texts(status == null ? List.of() : status.causes(), json.name("causes"));
  }

  private static void texts(List<?> texts, JsonWriter json) throws IOException {
    json.beginArray();
    for (Object text : texts) {
      json.value(text.toString());
    }
    json.endArray();
  }

  /** Writes one case of a sweep. A result of one cell is a bare value. */
  public static void sweep(WhatIf.Case done, Writer out) {
    line(
        out,
        json -> {
          json.name("inputs").beginObject();
          for (Map.Entry<String, Cell> input : done.inputs().entrySet()) {
            cell(input.getValue(), json.name(input.getKey()));
          }
          json.endObject().name("values").beginObject();
          for (Map.Entry<String, Grid> output : done.values().entrySet()) {
            if (output.getValue().isSingle()) {
              cell(output.getValue().first(), json.name(output.getKey()));
            } else {
              cells(output.getValue(), false, json.name(output.getKey()));
            }
          }
          texts(done.why(), json.endObject().name("why"));
          status(done.status(), json);
        });
  }

  private static void line(Writer out, Members members) {
    try {
      JsonWriter json = new JsonWriter(out);
      members.write(json.beginObject());
      json.endObject().flush();
      out.write('\n');
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void findings(String name, List<Report.Finding> findings, JsonWriter out)
      throws IOException {
    out.name(name).beginArray();
    for (Report.Finding finding : findings) {
      out.beginObject().name("cell").value(finding.cell().toString());
      if (finding.error() != null) {
        out.name("error").value(finding.error().display());
      }
      out.name("why").value(finding.reason()).endObject();
    }
    out.endArray();
  }

  /** Writes cells as an array of rows. */
  public static void cells(Grid cells, boolean errorObjects, JsonWriter json) throws IOException {
    json.beginArray();
    for (int row = 0; row < Csv.rowsShown(cells); row++) {
      json.beginArray();
      for (int column = 0; column < cells.columns(); column++) {
        Cell cell = cells.cell(row, column);
        if (errorObjects && cell instanceof CellError) {
          json.beginObject().name("error").value(cell.display()).endObject();
        } else {
          cell(cell, json);
        }
      }
      json.endArray();
    }
    json.endArray();
  }

  private static void cell(Cell cell, JsonWriter json) throws IOException {
    if (cell instanceof Cell.Numeric) {
      json.jsonValue(cell.display());
    } else if (cell instanceof Cell.Logical logical) {
      json.value(logical.value());
    } else {
      json.value(cell instanceof Cell.Blank ? null : cell.display());
    }
  }
}
