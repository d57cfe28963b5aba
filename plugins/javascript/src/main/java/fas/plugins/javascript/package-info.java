/**
 * Generators and effects written in JavaScript. This is the engine's side; the scripts themselves
 * run in another process, which is {@link fas.plugins.javascript.sandbox}.
 */
@NullMarked
package fas.plugins.javascript;

import org.jspecify.annotations.NullMarked;
