package fas.offline;

import fas.api.Block;
import fas.control.Engine;
import fas.protocol.Packet;
import fas.protocol.PacketSource;
import fas.sound.SoundFeed;
import java.util.concurrent.CompletionException;

/** Gives each frame of a source one note time, so that every render of it is the same. */
public final class OfflineRender {
  /** Where the sound goes. */
  public interface Sink {
    void write(float[][] channels, int offset, int samples);
  }

  private final Engine engine;
  private final PacketSource source;
  private final SoundFeed input;
  private final Sink sink;
  private final float[][] in;
  private final float[][] out;

  private OfflineRender(Engine engine, PacketSource source, SoundFeed input, Sink sink) {
    this.engine = engine;
    this.source = source;
    this.input = input;
    this.sink = sink;
    in = new float[engine.settings().synth().inputChannels()][Block.MAX_SAMPLES];
    out = new float[engine.settings().synth().outputChannels()][Block.MAX_SAMPLES];
  }

  /** Plays the whole source on a fresh engine that has no clock. */
  public static void run(Engine engine, PacketSource source, SoundFeed input, Sink sink) {
    try {
      engine.renderOnOwnThread(new OfflineRender(engine, source, input, sink)::playAll).join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private void playAll() {
    // Only a thread that replaces a stuck one starts within a note time.
    if (!engine.atBoundary()) {
      playNote();
    }
    for (PacketSource.Timed next = source.next(); next != null; next = source.next()) {
      engine.send(next.packet());
      if (next.packet() instanceof Packet.Frame) {
        playNote();
      }
    }
  }

  private void playNote() {
    do {
      input.peek(in, Block.MAX_SAMPLES);
      int samples = engine.renderBlock(in, out, 0, Block.MAX_SAMPLES);
      input.skip(samples);
      sink.write(out, 0, samples);
    } while (!engine.atBoundary());
  }
}
