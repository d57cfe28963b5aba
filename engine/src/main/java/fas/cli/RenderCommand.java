package fas.cli;

import fas.catalog.Catalog;
import fas.control.Engine;
import fas.control.EngineSettings;
import fas.library.Libraries;
import fas.log.Log;
import fas.offline.OfflineRender;
import fas.protocol.PacketSource;
import fas.session.SessionReader;
import fas.sound.Sound;
import fas.sound.SoundFeed;
import fas.sound.SoundFormat;
import fas.sound.SoundWriter;
import fas.synth.SynthSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code fas render}. */
@Command(
    name = "render",
    description = "Renders session files to sound files.",
    footer = {"", "Example: fas render take.fs --out take.wav"})
final class RenderCommand implements Callable<Integer> {
  @Parameters(paramLabel = "IN", arity = "1..*", description = "Session files (.fs).")
  List<Path> inputs = List.of();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR|FILE",
      description = "A file, or a folder in which A.fs gives A.wav.")
  Path out = Path.of("");

  @Mixin EngineOptions engine = new EngineOptions();
  @Mixin ContentOptions content = new ContentOptions();
  @Mixin LogOptions logging = new LogOptions();

  @Override
  public Integer call() {
    Log log = logging.log();
    SynthSettings asked = engine.synth();
    Optional<Sound> input = engine.readInput();
    try (Catalog catalog = content.openCatalog(log);
        Libraries libraries = content.openLibraries(asked.sampleRate(), log)) {
      for (Path file : inputs) {
        SoundFeed feed = input.map(sound -> new SoundFeed(sound, false)).orElseGet(SoundFeed::none);
        int inputChannels = input.isPresent() ? feed.channels() : asked.inputChannels();
        SynthSettings synth =
            asked.forDevice(asked.sampleRate(), asked.outputChannels(), inputChannels, 0);
        Path target =
            Files.isDirectory(out)
                ? out.resolve(file.getFileName().toString().replaceFirst("\\.[^.]*$", "") + ".wav")
                : out;
        try (PacketSource source = SessionReader.open(file, log);
            SoundWriter writer =
                SoundWriter.render(
                    target, SoundFormat.of(target), synth.outputChannels(), synth.sampleRate());
            Engine fresh =
                new Engine(
                    new EngineSettings(synth, engine.fps, content.pluginOptions()),
                    catalog,
                    libraries,
                    log)) {
          OfflineRender.run(fresh, source, feed, writer::write);
          writer.finish();
        }
      }
    }
    return 0;
  }
}
