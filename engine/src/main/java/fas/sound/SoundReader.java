package fas.sound;

import fas.log.Failure;
import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** Reads whole sound files. A file is known by its content, whatever its name. */
public final class SoundReader {
  private SoundReader() {}

  /** A sound of at least one frame, or a {@link Failure} that names the file and the reason. */
  public static Sound read(Path file) {
    return read(file, Long.MAX_VALUE);
  }

  /** The same, but refuses a sound that would take more than {@code freeBytes} of memory. */
  public static Sound read(Path file, long freeBytes) {
    try (FileChannel channel = FileChannel.open(file)) {
      return WavDecoder.decode(new ByteReader(channel), new Allowance(freeBytes));
    } catch (EOFException e) {
      throw Failure.cannot("read", file, BadSoundException.damaged("it ends too soon"));
    } catch (IOException e) {
      throw Failure.cannot("read", file, e);
    }
  }
}
