/**
 * What a plugin implements, and what the engine hands it. Start at {@link fas.api.Provider}.
 *
 * <p>Each method is marked with the thread that calls it. <b>[audio]</b> calls must not allocate,
 * lock, log or do I/O. <b>[control]</b> calls may do all of that, and may throw.
 */
@NullMarked
package fas.api;

import org.jspecify.annotations.NullMarked;
