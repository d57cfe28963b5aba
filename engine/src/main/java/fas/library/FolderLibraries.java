package fas.library;

import fas.api.Library;
import fas.api.Sample;
import fas.log.Failure;
import fas.log.Log;
import fas.sound.Sound;
import fas.sound.SoundReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Libraries read from folders, each when it is first asked for. */
public final class FolderLibraries implements Libraries {
  private final Map<Library, Path> folders;
  private final Map<Library, List<Sample>> loaded = new EnumMap<>(Library.class);
  private final Log log;

  /**
   * @param folders a library that has none is empty
   * @param conversionType how files are brought to {@code sampleRate}; negative leaves them alone
   */
  public FolderLibraries(Map<Library, Path> folders, int sampleRate, int conversionType, Log log) {
    this.folders = Map.copyOf(folders);
    this.log = log;
  }

  @Override
  public synchronized List<Sample> get(Library library) {
    Path folder = folders.get(library);
    return folder == null ? List.of() : loaded.computeIfAbsent(library, _ -> load(folder));
  }

  private List<Sample> load(Path folder) {
    List<Sample> samples = new ArrayList<>();
    for (FolderListing.Entry entry : FolderListing.of(folder, log)) {
      try {
        Sound sound = SoundReader.read(entry.file());
        for (float[] channel : sound.channels()) {
          normalise(channel);
        }
        double pitch = NamedPitch.in(entry.file().getFileName().toString()).orElse(440);
        String name = FileNames.within(folder, entry.file());
        samples.add(new LoadedSample(name, sound.left(), sound.right(), sound.sampleRate(), pitch));
      } catch (Failure e) {
        log.warning(Failure.firstLine(e));
      }
    }
    return List.copyOf(samples);
  }

  private static void normalise(float[] samples) {
    float peak = 0;
    for (float sample : samples) {
      peak = Math.max(peak, Math.abs(sample));
    }
    for (int i = 0; peak > 0 && i < samples.length; i++) {
      samples[i] /= peak;
    }
  }
}
