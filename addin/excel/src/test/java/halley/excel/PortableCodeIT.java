package halley.excel;

import static org.assertj.core.api.Assertions.assertThat;

import halley.testing.Processes;
import org.junit.jupiter.api.Test;

class PortableCodeIT {
  @Test
  void thePortableCodeIsCleanUnderAddressSanitizer() {
    assertThat(Processes.succeed(new ProcessBuilder(Programs.sanitizedTests().toString())))
        .contains("all checks hold");
  }
}
