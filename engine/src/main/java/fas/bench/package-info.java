/** Measures how much of a generator one core can play. */
@NullMarked
package fas.bench;

import org.jspecify.annotations.NullMarked;
