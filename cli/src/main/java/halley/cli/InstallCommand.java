package halley.cli;

import halley.libreoffice.Installer;
import halley.workbooks.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "install", description = "Installs the functions in LibreOffice Calc.")
final class InstallCommand extends Subcommand {
  @Parameters(paramLabel = "libreoffice", description = "The program to install them in.")
  private String program = "";

  @Override
  public Integer call() {
    if (!program.equalsIgnoreCase("libreoffice")) {
      throw new UsageException("cannot install in " + program + "; the one choice is libreoffice");
    }
    try {
      console()
          .say(
              "Installed Halley in LibreOffice for "
                  + Installer.install()
                  + ". Restart LibreOffice to use it.");
      return Halley.DONE;
    } catch (Installer.Failure e) {
      console().say("halley: " + e.getMessage());
      return Halley.WRONG_CALL;
    }
  }
}
