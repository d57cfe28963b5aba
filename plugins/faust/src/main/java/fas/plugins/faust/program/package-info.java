/** A compiled Faust program, whichever compiler made it. */
@NullMarked
package fas.plugins.faust.program;

import org.jspecify.annotations.NullMarked;
