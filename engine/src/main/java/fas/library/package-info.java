/** The folders of grains, waves and impulses. */
@NullMarked
package fas.library;

import org.jspecify.annotations.NullMarked;
