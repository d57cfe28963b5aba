package fas.sound;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;

/** Buffered random access to a file's numbers. Reading past the end throws {@link EOFException}. */
final class ByteReader {
  /** The most that {@link #take} gives at once. */
  static final int WINDOW = 1 << 16;

  private final FileChannel file;
  private final long size;
  private final ByteBuffer window = ByteBuffer.allocate(WINDOW).limit(0);
  private long windowStart;

  ByteReader(FileChannel file) throws IOException {
    this.file = file;
    this.size = file.size();
  }

  long position() {
    return windowStart + window.position();
  }

  long remaining() {
    return Math.max(0, size - position());
  }

  void seek(long position) {
    if (position >= windowStart && position <= windowStart + window.limit()) {
      window.position((int) (position - windowStart));
    } else {
      windowStart = position;
      window.limit(0);
    }
  }

  void skip(long bytes) {
    seek(position() + bytes);
  }

  /** Sets the order of the numbers that follow. It starts as big-endian. */
  void order(ByteOrder order) {
    window.order(order);
  }

  ByteOrder order() {
    return window.order();
  }

  int u8() throws IOException {
    return holding(1).get() & 0xff;
  }

  int u16() throws IOException {
    return holding(2).getShort() & 0xffff;
  }

  long u32() throws IOException {
    return holding(4).getInt() & 0xffff_ffffL;
  }

  long s64() throws IOException {
    return holding(8).getLong();
  }

  /** The next bytes, one character each. */
  String text(int length) throws IOException {
    return StandardCharsets.ISO_8859_1.decode(take(length)).toString();
  }

  /** The next bytes, or as many as there are, one character each. The position stays. */
  String peek(int length) throws IOException {
    long start = position();
    String text = text((int) Math.min(length, remaining()));
    seek(start);
    return text;
  }

  /** The next bytes, on loan until the next call. */
  ByteBuffer take(int length) throws IOException {
    ByteBuffer bytes = holding(length).slice(window.position(), length).order(window.order());
    window.position(window.position() + length);
    return bytes;
  }

  /** The rest of the file as a stream, which moves this reader. */
  InputStream stream() {
    return new InputStream() {
      @Override
      public int read() throws IOException {
        return remaining() == 0 ? -1 : u8();
      }

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count = (int) Math.min(Math.min(length, WINDOW), remaining());
        take(count).get(into, offset, count);
        return count == 0 && length > 0 ? -1 : count;
      }
    };
  }

  private ByteBuffer holding(int bytes) throws IOException {
    if (window.remaining() < bytes) {
      refill(bytes);
    }
    return window;
  }

  private void refill(int bytes) throws IOException {
    if (remaining() < bytes) {
      throw new EOFException();
    }
    windowStart = position();
    window.compact();
    while (window.position() < bytes && file.read(window, windowStart + window.position()) >= 0) {}
    window.flip();
    if (window.remaining() < bytes) {
      throw new EOFException();
    }
  }
}
