package fas.plugins.faust.compiler;

import com.dylibso.chicory.runtime.Memory;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The files that the embedded compiler can read; it can write none. Its working folder is made up,
 * and shows the job's folders over the standard libraries. That spares it real paths among its
 * options, which it splits at spaces.
 */
final class GuestFiles {
  static final String WORKING_FOLDER = "/fas-imports";

  // WASI's error numbers.
  private static final int BAD_DESCRIPTOR = 8;
  private static final int INVALID = 28;
  private static final int NO_SUCH_FILE = 44;

  private final Job job;
  private final Map<String, byte[]> standardLibraries;
  private final Map<Integer, ByteBuffer> open = new HashMap<>();
  private int nextDescriptor = 3;
  private String workingFolder = WORKING_FOLDER;

  GuestFiles(Job job, Map<String, byte[]> standardLibraries) {
    this.job = job;
    this.standardLibraries = standardLibraries;
  }

  String workingFolder() {
    return workingFolder;
  }

  /** Always succeeds, as Faust finds out for itself by opening a file there. */
  int changeFolder(String path) {
    workingFolder = absolute(path);
    return 0;
  }

  /** A descriptor, or a negative error number. */
  int open(String path) {
    try {
      Optional<byte[]> content = contentOf(absolute(path));
      if (content.isEmpty()) {
        return -NO_SUCH_FILE;
      }
      boolean isMaths = Path.of(path).endsWith(ForeignFunctions.LIBRARY);
      byte[] bytes = isMaths ? ForeignFunctions.defineIn(content.get()) : content.get();
      open.put(nextDescriptor, ByteBuffer.wrap(bytes));
      return nextDescriptor++;
    } catch (IOException _) {
      return -NO_SUCH_FILE;
    }
  }

  private Optional<byte[]> contentOf(String path) throws IOException {
    if (!path.startsWith(WORKING_FOLDER + "/")) {
      return Optional.empty();
    }
    String name = path.substring(WORKING_FOLDER.length() + 1);
    Optional<Path> users = job.find(name);
    return users.isPresent()
        ? Optional.of(Files.readAllBytes(users.get()))
        : Optional.ofNullable(standardLibraries.get(name));
  }

  /** A real absolute path is kept behind the working folder, where {@link Job#find} resolves it. */
  private String absolute(String path) {
    if (path.startsWith(WORKING_FOLDER)) {
      return path;
    }
    return (path.startsWith("/") ? WORKING_FOLDER : workingFolder) + "/" + path;
  }

  /** Fills a list of buffers, each an address and a length, and stores the number of bytes. */
  int read(Memory memory, int descriptor, int buffers, int bufferCount, int totalAt) {
    ByteBuffer file = open.get(descriptor);
    if (file == null) {
      return BAD_DESCRIPTOR;
    }
    int start = file.position();
    for (int i = 0; i < bufferCount; i++) {
      byte[] bytes = new byte[Math.min(file.remaining(), memory.readInt(buffers + 8 * i + 4))];
      file.get(bytes);
      memory.write(memory.readInt(buffers + 8 * i), bytes);
    }
    memory.writeI32(totalAt, file.position() - start);
    return 0;
  }

  /** Moves from the start, the position or the end, and stores the new position. */
  int seek(Memory memory, int descriptor, long offset, int whence, int positionAt) {
    ByteBuffer file = open.get(descriptor);
    if (file == null) {
      return BAD_DESCRIPTOR;
    }
    long position = offset + (whence == 0 ? 0 : whence == 1 ? file.position() : file.limit());
    if (position < 0 || position > file.limit()) {
      return INVALID;
    }
    file.position((int) position);
    memory.writeLong(positionAt, position);
    return 0;
  }

  int close(int descriptor) {
    return open.remove(descriptor) == null ? BAD_DESCRIPTOR : 0;
  }
}
