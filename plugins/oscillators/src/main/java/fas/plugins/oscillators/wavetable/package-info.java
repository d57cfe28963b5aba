/** Wavetable synthesis. */
@NullMarked
package fas.plugins.oscillators.wavetable;

import org.jspecify.annotations.NullMarked;
