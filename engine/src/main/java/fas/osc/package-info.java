/** Lit rows as Open Sound Control messages, for other programs to play. */
@NullMarked
package fas.osc;

import org.jspecify.annotations.NullMarked;
