/** Generators and effects written in Faust. */
@NullMarked
package fas.plugins.faust;

import org.jspecify.annotations.NullMarked;
