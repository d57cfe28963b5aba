/** Modulation of effect and instrument parameters. */
@NullMarked
package fas.plugins.control;

import org.jspecify.annotations.NullMarked;
