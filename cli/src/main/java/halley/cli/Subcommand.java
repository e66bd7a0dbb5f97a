package halley.cli;

import static java.util.Objects.requireNonNull;

import halley.sheet.catalogue.Calculator;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ParentCommand;

/** A command of {@code halley}. It returns its exit status. */
abstract class Subcommand implements Callable<Integer> {
  @ParentCommand private @Nullable Halley parent;

  final Halley halley() {
    return requireNonNull(parent);
  }

  final Console console() {
    return halley().console();
  }

  final Calculator calculator() {
    return halley().calculator();
  }
}
