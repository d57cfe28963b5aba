/** Translates the WebAssembly that Faust generates into a JVM class. */
@NullMarked
package fas.plugins.faust.wasm;

import org.jspecify.annotations.NullMarked;
