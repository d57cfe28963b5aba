/** The methods that filter another instrument or a channel. */
@NullMarked
package fas.plugins.filterbanks;

import org.jspecify.annotations.NullMarked;
