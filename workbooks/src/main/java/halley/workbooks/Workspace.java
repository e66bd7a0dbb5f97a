package halley.workbooks;

import halley.headless.WorkbookFile;
import java.nio.file.Path;

/** What a front end lends to the use cases. */
public interface Workspace {
  /** Opens a workbook, with the front end's functions and threads. */
  WorkbookFile open(Path file);

  /** Tells the user something that belongs to no cell, such as how a file was read. */
  void note(String note);
}
