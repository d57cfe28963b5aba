package fas.plugins.samplers;

/**
 * The ways to read a file between its frames. The file is a loop. Positions and steps are frames in
 * 32.32 fixed point, which does not drift however the blocks are cut, and are less than its length:
 * to go backwards is to go nearly all the way round.
 */
enum Interpolation {
  LINEAR {
    @Override
    long read(float[] file, long position, long step, float[] out, int from, int to) {
      int frames = file.length;
      for (int i = from; i < to; i++) {
        int frame = (int) (position >> 32);
        float here = file[frame];
        out[i] = Math.fma(fraction(position), file[after(frame, frames)] - here, here);
        position = advance(position, step, frames);
      }
      return position;
    }
  },

  /** The Catmull-Rom spline. */
  CUBIC {
    @Override
    long read(float[] file, long position, long step, float[] out, int from, int to) {
      int frames = file.length;
      for (int i = from; i < to; i++) {
        int frame = (int) (position >> 32);
        int next = after(frame, frames);
        float a = file[(frame == 0 ? frames : frame) - 1];
        float b = file[frame];
        float c = file[next];
        float d = file[after(next, frames)];
        float t = fraction(position);
        float bend = 2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a);
        out[i] = b + 0.5f * t * (c - a + t * bend);
        position = advance(position, step, frames);
      }
      return position;
    }
  };

  /** Fills {@code out} from {@code from} up to {@code to}, and returns the position after that. */
  abstract long read(float[] file, long position, long step, float[] out, int from, int to);

  private static float fraction(long position) {
    return ((int) position >>> 8) * 0x1p-24f;
  }

  private static int after(int frame, int frames) {
    return frame + 1 == frames ? 0 : frame + 1;
  }

  private static long advance(long position, long step, int frames) {
    long end = (long) frames << 32;
    return position + step >= end ? position + step - end : position + step;
  }
}
