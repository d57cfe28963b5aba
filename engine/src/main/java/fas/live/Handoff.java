package fas.live;

import fas.audio.AudioCallback;
import fas.audio.AudioFormat;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Has the device's callback wait while a render thread does the work. The device's own thread
 * cannot be replaced, so it must never enter a plugin that may not return.
 */
final class Handoff implements AudioCallback {
  /** Past a buffer's own time, how long the device waits before it plays silence. */
  private static final long GRACE_NANOS = 40_000_000;

  private final AudioCallback work;
  private final float[][] in;
  private final float[][] out;
  private final double nanosPerSample;

  /** How many samples the render thread is to make; 0 when it is done. */
  private volatile int asked;

  private volatile @Nullable Thread caller;
  private volatile @Nullable Thread renderer;
  private volatile boolean stopped;

  Handoff(AudioFormat format, AudioCallback work) {
    this.work = work;
    in = format.newInputs();
    out = format.newOutputs();
    nanosPerSample = 1e9 / format.sampleRate();
  }

  @Override
  public void process(float[][] deviceIn, float[][] deviceOut, int samples) {
    long deadline = System.nanoTime() + (long) (samples * nanosPerSample) + GRACE_NANOS;
    caller = Thread.currentThread();
    if (awaitRenderer(deadline)) {
      copy(deviceIn, in, samples);
      asked = samples;
      LockSupport.unpark(renderer);
      if (awaitRenderer(deadline)) {
        copy(out, deviceOut, samples);
        return;
      }
    }
    for (float[] channel : deviceOut) {
      Arrays.fill(channel, 0, samples, 0);
    }
  }

  private boolean awaitRenderer(long deadline) {
    for (long left; asked > 0 && (left = deadline - System.nanoTime()) > 0; ) {
      LockSupport.parkNanos(left);
    }
    return asked == 0;
  }

  private static void copy(float[][] from, float[][] to, int samples) {
    for (int c = 0; c < from.length; c++) {
      System.arraycopy(from[c], 0, to[c], 0, samples);
    }
  }

  /** The render thread's duty. */
  void serve() {
    renderer = Thread.currentThread();
    while (!stopped) {
      if (asked > 0) {
        work.process(in, out, asked);
        asked = 0;
        LockSupport.unpark(caller);
      } else {
        // A plugin may have left the flag set, and it would make every park return at once.
        Thread.interrupted();
        LockSupport.park();
      }
    }
  }

  void stop() {
    stopped = true;
    LockSupport.unpark(renderer);
  }
}
