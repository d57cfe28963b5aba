package fas.plugins.javascript;

import fas.api.EffectType;
import fas.api.GeneratorType;
import fas.api.Language;
import fas.api.SourceFile;
import java.nio.file.Path;

/** The {@code .js} files of the scripts folder. */
record JavaScript(Path folder, SandboxProcess sandbox) implements Language {
  @Override
  public String extension() {
    return ".js";
  }

  @Override
  public int firstNumber() {
    return 100;
  }

  @Override
  public Path generatorsFolder() {
    return folder.resolve("generators");
  }

  @Override
  public Path effectsFolder() {
    return folder.resolve("effects");
  }

  @Override
  public GeneratorType compileGenerator(SourceFile file) {
    CompiledScript script = new CompiledScript(sandbox, file, true);
    return new GeneratorType(script.description(), script::generator);
  }

  @Override
  public EffectType compileEffect(SourceFile file) {
    CompiledScript script = new CompiledScript(sandbox, file, false);
    return new EffectType(script.description(), script::effect);
  }
}
