/** Additive, PM, subtractive and wavetable synthesis. */
@NullMarked
package fas.plugins.oscillators;

import org.jspecify.annotations.NullMarked;
