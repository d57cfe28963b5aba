/** The two-operator modulation method. */
@NullMarked
package fas.plugins.oscillators.pm;

import org.jspecify.annotations.NullMarked;
