package fas.api;

import java.nio.file.Path;

/**
 * Turns source files into generators and effects. The engine does the rest: it numbers the files,
 * asks for one when it is first played or is saved, and keeps the last version that compiled.
 */
public interface Language {
  /** The ending of its files, such as {@code ".dsp"}. */
  String extension();

  /** The first of the 100 numbers that its generators take, and likewise its effects. */
  int firstNumber();

  /** The folder of its generators, which need not exist. */
  Path generatorsFolder();

  /** The folder of its effects, which need not exist. */
  Path effectsFolder();

  /**
   * [control] Compiles one file. Calls for different files may overlap.
   *
   * @throws SetupException with a message that starts {@code file:line:}, if the file is wrong
   */
  GeneratorType compileGenerator(SourceFile file);

  /** [control] As {@link #compileGenerator}, for an effect. */
  EffectType compileEffect(SourceFile file);
}
