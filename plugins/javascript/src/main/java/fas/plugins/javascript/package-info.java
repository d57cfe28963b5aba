/** Generators and effects written in JavaScript. */
@NullMarked
package fas.plugins.javascript;

import org.jspecify.annotations.NullMarked;
