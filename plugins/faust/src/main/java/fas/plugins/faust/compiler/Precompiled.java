package fas.plugins.faust.compiler;

import com.dylibso.chicory.compiler.Cache;
import com.dylibso.chicory.compiler.InterpreterFallback;
import com.dylibso.chicory.compiler.MachineFactoryCompiler;
import com.dylibso.chicory.runtime.Instance;
import com.dylibso.chicory.runtime.Machine;
import com.dylibso.chicory.wasm.Parser;
import com.dylibso.chicory.wasm.Version;
import com.dylibso.chicory.wasm.WasmModule;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The embedded compiler as JVM classes. The build makes them, which saves users some seconds. */
public final class Precompiled implements Cache {
  private static final String NAME = "libfaust-wasm.chicory-" + Version.version() + ".zip";

  /** Where to put the classes, if they have to be made. */
  private final @Nullable Path file;

  private Precompiled(@Nullable Path file) {
    this.file = file;
  }

  /** Makes the classes in the given folder, if it has the compiler and lacks them. */
  public static void main(String[] arguments) {
    Path wasm = Path.of(arguments[0], "libfaust-wasm.wasm");
    if (Files.exists(wasm) && !Files.exists(wasm.resolveSibling(NAME))) {
      var _ = new Precompiled(wasm.resolveSibling(NAME)).compile(Parser.parse(wasm));
    }
  }

  /** What runs the compiler's module. Without the build's classes it makes its own. */
  static Function<Instance, Machine> machineOf(WasmModule compiler) {
    return new Precompiled(null).compile(compiler);
  }

  private Function<Instance, Machine> compile(WasmModule compiler) {
    return MachineFactoryCompiler.builder(compiler)
        // Two of its functions are too long for a JVM method.
        .withInterpreterFallback(InterpreterFallback.SILENT)
        .withCache(this)
        .compile();
  }

  @Override
  public byte @Nullable [] get(String key) throws IOException {
    try (InputStream classes = Precompiled.class.getResourceAsStream("/" + NAME)) {
      return classes == null ? null : classes.readAllBytes();
    }
  }

  @Override
  public void putIfAbsent(String key, byte[] classes) throws IOException {
    if (file != null) {
      Path draft = Files.write(file.resolveSibling(NAME + ".new"), classes);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }
  }
}
