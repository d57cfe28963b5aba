/** Mends the Java that Faust generates, and compiles it. */
@NullMarked
package fas.plugins.faust.javasource;

import org.jspecify.annotations.NullMarked;
