package fas.plugins.faust.compiler;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;

/** The two compilers, loaded once for all tests. A test that asks for a missing one is skipped. */
public enum Backends {
  SYSTEM,
  EMBEDDED;

  private static final Optional<SystemFaust> INSTALLED = SystemFaust.find(System.getenv("PATH"));
  private static final Optional<Backend> FETCHED = EmbeddedFaust.find();

  Backend get() {
    return this == SYSTEM ? system() : embedded();
  }

  static SystemFaust system() {
    assumeTrue(INSTALLED.isPresent(), "faust is not installed");
    return INSTALLED.orElseThrow();
  }

  static EmbeddedFaust embedded() {
    assumeTrue(FETCHED.isPresent(), "the build could not fetch the embedded compiler");
    return (EmbeddedFaust) FETCHED.orElseThrow();
  }

  public static void assumeAny() {
    assumeTrue(INSTALLED.isPresent() || FETCHED.isPresent(), "there is no Faust compiler");
  }

  static Job job(String text) {
    return new Job(text, List.of());
  }

  /** One of the programs that between them use each construct of the language. */
  static Job construct(String name) throws IOException {
    try (InputStream file = Backends.class.getResourceAsStream("/constructs/" + name + ".dsp")) {
      return job(new String(file.readAllBytes(), StandardCharsets.UTF_8));
    }
  }
}
