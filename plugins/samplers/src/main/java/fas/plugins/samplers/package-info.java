/** Granular, spectral and live-input methods. */
@NullMarked
package fas.plugins.samplers;

import org.jspecify.annotations.NullMarked;
