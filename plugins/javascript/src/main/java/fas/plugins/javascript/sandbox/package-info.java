/**
 * The process in which scripts run, on GraalJS. It has no part of FAS on its class path.
 *
 * <p>It is a process of its own for two reasons. No script can then fill the engine's heap or set
 * off its collector. And Graal's JIT needs JVM flags that turn off class data sharing, which would
 * slow the start of FAS for everyone.
 */
@NullMarked
package fas.plugins.javascript.sandbox;

import org.jspecify.annotations.NullMarked;
