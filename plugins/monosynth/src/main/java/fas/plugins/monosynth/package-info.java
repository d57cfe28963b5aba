/** A mono synth and an instrument of partials. */
@NullMarked
package fas.plugins.monosynth;

import org.jspecify.annotations.NullMarked;
