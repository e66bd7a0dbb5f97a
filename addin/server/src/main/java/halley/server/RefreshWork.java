package halley.server;

import halley.headless.WorkbookFile;
import halley.sheet.catalogue.Calculator;
import halley.simulation.internal.Futures;
import halley.workbooks.Refresh;
import halley.workbooks.RefreshFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/**
 * The refresh of an uploaded workbook. The workbook stays in memory, and never reaches the server's
 * disk.
 */
final class RefreshWork implements Work {
  private final RefreshFiles.Job files;
  private final byte[] content;
  private final Calculator shared;
  private final Executor threads;
  private final Defects defects;
  private final Object job = new Object();
  private volatile double progress;

  RefreshWork(Path name, byte[] content, Calculator shared, Executor threads, Defects defects) {
    files = new RefreshFiles.Job(name, Path.of(RefreshFiles.refreshedName(name)));
    this.content = content;
    this.shared = shared;
    this.threads = threads;
    this.defects = defects;
  }

  @Override
  public Object job() {
    return job;
  }

  @Override
  public long bytes() {
    return content.length;
  }

  @Override
  public void start(CompletableFuture<Answer> result) {
    threads.execute(
        () -> {
          try {
            advance(0, result);
            WorkbookFile workbook =
                WorkbookFile.of(
                    files.source(), content, shared.withOwnReasons(new Impatient(result)));
            Refresh done =
                Refresh.calculate(files, workbook, List.of(), share -> advance(share, result));
            result.complete(new Answer.OfWorkbook(done, null, workbook.bytes()));
          } catch (RuntimeException | Error e) {
            if (!result.isDone()) {
              Futures.complete(result, givenUp(defects.describe(e)));
            }
          }
        });
  }

  private void advance(double share, CompletableFuture<Answer> result) {
    if (result.isDone()) {
      throw new CancellationException();
    }
    progress = share;
  }

  @Override
  public double progress() {
    return progress;
  }

  @Override
  public Answer givenUp(String reason) {
    return new Answer.OfWorkbook(Refresh.notDone(files), reason, new byte[0]);
  }
}
