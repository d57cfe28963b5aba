/** The subtractive method: its waveforms and its filters, with a row in each lane. */
@NullMarked
package fas.plugins.oscillators.subtractive;

import org.jspecify.annotations.NullMarked;
