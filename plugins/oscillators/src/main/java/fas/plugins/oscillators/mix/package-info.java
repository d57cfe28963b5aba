/** What methods that render one row at a time have in common. */
@NullMarked
package fas.plugins.oscillators.mix;

import org.jspecify.annotations.NullMarked;
