/** Sound files: reading them whole, writing them as a stream, and changing their rate. */
@NullMarked
package fas.sound;

import org.jspecify.annotations.NullMarked;
