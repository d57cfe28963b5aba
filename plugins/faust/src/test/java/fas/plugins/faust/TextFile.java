package fas.plugins.faust;

import fas.api.SourceFile;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;

/** A source file as the engine hands it over, which notes what it is said to depend on. */
public record TextFile(Path path, String text, Set<Path> dependencies) implements SourceFile {
  public TextFile(Path path, String text) {
    this(path, text, new HashSet<>());
  }

  @Override
  public int number() {
    return 0;
  }

  @Override
  public String name() {
    return "trial";
  }

  @Override
  public void dependsOn(Path other) {
    dependencies.add(other);
  }
}
