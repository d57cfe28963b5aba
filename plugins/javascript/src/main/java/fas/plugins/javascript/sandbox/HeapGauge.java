package fas.plugins.javascript.sandbox;

import com.oracle.truffle.api.TruffleContext;
import com.oracle.truffle.api.instrumentation.TruffleInstrument;
import com.oracle.truffle.api.instrumentation.provider.TruffleInstrumentProvider;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;

/** Measures the memory that one context holds on to, which Truffle lets only an instrument do. */
public final class HeapGauge {
  private static final String ID = "fas-heap";

  private final TruffleInstrument.Env env;

  private HeapGauge(TruffleInstrument.Env env) {
    this.env = env;
  }

  static HeapGauge of(Engine engine) {
    return Objects.requireNonNull(engine.getInstruments().get(ID)).lookup(HeapGauge.class);
  }

  TruffleContext heapOf(Context context) {
    context.enter();
    try {
      return env.getEnteredContext();
    } finally {
      context.leave();
    }
  }

  /** Pauses the script while it counts, which takes as long as the script has objects. */
  boolean exceeds(TruffleContext heap, long bytes) {
    Future<Void> paused = heap.pause();
    try {
      return env.calculateContextHeapSize(heap, bytes, new AtomicBoolean()) > bytes;
    } finally {
      heap.resume(paused);
    }
  }

  /** How Truffle finds the instrument. */
  @TruffleInstrument.Registration(id = ID, services = HeapGauge.class)
  public static final class Provider extends TruffleInstrumentProvider {
    @Override
    protected String getInstrumentClassName() {
      return Instrument.class.getName();
    }

    @Override
    protected Object create() {
      return new Instrument();
    }

    @Override
    protected Collection<String> getServicesClassNames() {
      return List.of(HeapGauge.class.getName());
    }
  }

  private static final class Instrument extends TruffleInstrument {
    @Override
    protected void onCreate(Env env) {
      env.registerService(new HeapGauge(env));
    }
  }
}
