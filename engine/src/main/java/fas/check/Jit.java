package fas.check;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import javax.management.JMException;
import javax.management.ObjectName;

/** What HotSpot's compilers are doing. */
final class Jit {
  private static final Duration PATIENCE = Duration.ofSeconds(20);
  private static final Duration PAUSE = Duration.ofMillis(5);

  private Jit() {}

  /** Sleeps until no method is being compiled or waits to be, which leaves the core to the JIT. */
  static void awaitIdle() {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (isBusy() && System.nanoTime() < deadline) {
      LockSupport.parkNanos(PAUSE.toNanos());
    }
  }

  private static boolean isBusy() {
    try {
      Object queues =
          ManagementFactory.getPlatformMBeanServer()
              .invoke(
                  new ObjectName("com.sun.management:type=DiagnosticCommand"),
                  "compilerQueue",
                  null,
                  null);
      // Methods are listed as Class::name. Scripts have a compiler of their own, and a long queue.
      return String.valueOf(queues)
          .lines()
          .anyMatch(line -> line.contains("::") && !line.matches(".*(graal|truffle).*"));
    } catch (JMException _) {
      return false;
    }
  }
}
