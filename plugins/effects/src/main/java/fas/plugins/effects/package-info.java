/** The channel effects. */
@NullMarked
package fas.plugins.effects;

import org.jspecify.annotations.NullMarked;
