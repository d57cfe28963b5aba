package fas.live;

import fas.protocol.Packet;
import fas.protocol.PacketSource;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Sends the packets of a source at the times that they carry. */
public final class Pacer {
  private Pacer() {}

  /** Returns at the end of the source, or soon after {@code stopped} holds. */
  public static void play(PacketSource source, Consumer<Packet> receiver, BooleanSupplier stopped) {
    long start = System.nanoTime();
    for (PacketSource.Timed next; !stopped.getAsBoolean() && (next = source.next()) != null; ) {
      long wait;
      while ((wait = next.micros() - (System.nanoTime() - start) / 1000) > 0
          && !stopped.getAsBoolean()) {
        LockSupport.parkNanos(1000 * Math.min(wait, 50_000));
      }
      receiver.accept(next.packet());
    }
  }
}
