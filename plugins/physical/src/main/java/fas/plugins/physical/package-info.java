/** Plucked strings, droplets and bars. */
@NullMarked
package fas.plugins.physical;

import org.jspecify.annotations.NullMarked;
