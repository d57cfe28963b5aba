/** Pictures as a source of packets, and sounds as pictures. */
@NullMarked
package fas.picture;

import org.jspecify.annotations.NullMarked;
