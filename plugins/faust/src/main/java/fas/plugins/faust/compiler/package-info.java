/** Runs the installed or the embedded Faust compiler, and keeps the results. */
@NullMarked
package fas.plugins.faust.compiler;

import org.jspecify.annotations.NullMarked;
