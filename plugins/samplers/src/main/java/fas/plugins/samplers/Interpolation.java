package fas.plugins.samplers;

/**
 * The ways to read a file between its frames. The file is a loop. Positions and steps are frames in
 * 32.32 fixed point, which does not drift however the blocks are cut.
 *
 * <p>The loops are scalar, because not every processor can gather into a vector, and where it
 * cannot the Vector API allocates.
 */
enum Interpolation {
  LINEAR {
    @Override
    void readInside(float[] file, long position, long step, float[] out, int from, int to) {
      for (int i = from; i < to; i++, position += step) {
        int frame = (int) (position >> 32);
        out[i] = Math.fma(fraction(position), file[frame + 1] - file[frame], file[frame]);
      }
    }

    @Override
    float between(float before, float here, float next, float after, float t) {
      return Math.fma(t, next - here, here);
    }
  },

  /** The Catmull-Rom spline. */
  CUBIC {
    @Override
    void readInside(float[] file, long position, long step, float[] out, int from, int to) {
      for (int i = from; i < to; i++, position += step) {
        int k = (int) (position >> 32);
        out[i] = between(file[k - 1], file[k], file[k + 1], file[k + 2], fraction(position));
      }
    }

    @Override
    float between(float before, float here, float next, float after, float t) {
      float twist = 3 * (here - next) + after - before;
      float bend = 2 * before - 5 * here + 4 * next - after + t * twist;
      return here + 0.5f * t * (next - before + t * bend);
    }
  };

  private static final long FRAME = 1L << 32;

  /** Reads a stretch that keeps clear of the file's ends. */
  abstract void readInside(float[] file, long position, long step, float[] out, int from, int to);

  abstract float between(float before, float here, float next, float after, float t);

  /**
   * Fills {@code out} from {@code from} up to {@code to}, and returns the position after that. The
   * step may be negative, and is less than the file's length.
   */
  long read(float[] file, long position, long step, float[] out, int from, int to) {
    long end = file.length * FRAME;
    long last = end - 2 * FRAME - 1;
    while (from < to) {
      int count = 1;
      if (position >= FRAME && position <= last) {
        long room = step < 0 ? position - FRAME : last - position;
        count += (int) Math.min(to - from - 1, room / Math.max(1, Math.abs(step)));
        readInside(file, position, step, out, from, from + count);
      } else {
        out[from] = readAcrossEnds(file, position);
      }
      from += count;
      position += count * step;
      position += position < 0 ? end : position >= end ? -end : 0;
    }
    return position;
  }

  private float readAcrossEnds(float[] file, long position) {
    int k = (int) (position >> 32);
    int frames = file.length;
    float before = file[(k + frames - 1) % frames];
    return between(
        before, file[k], file[(k + 1) % frames], file[(k + 2) % frames], fraction(position));
  }

  private static float fraction(long position) {
    return ((int) position >>> 8) * 0x1p-24f;
  }
}
