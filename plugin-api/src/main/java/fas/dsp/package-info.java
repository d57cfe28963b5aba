/** Signal-processing parts that plugins share. None allocates once it is constructed. */
@NullMarked
package fas.dsp;

import org.jspecify.annotations.NullMarked;
