/**
 * Additive synthesis by inverse FFT.
 *
 * <p>Over a segment of time, a sine whose amplitude moves in a straight line has, under a window, a
 * spectrum only nine bins wide: its {@link Lobes lobe}. So each row costs a few multiplications for
 * a whole segment ({@link Spreader}), and one {@link InverseTransform} turns all rows into samples.
 * The window is then divided out, and only its middle half is kept. Segments therefore do not
 * overlap: nothing is delayed or smeared, and the samples are those of a bank of oscillators, to
 * within rounding.
 *
 * <p>This is Rodet and Depalle's synthesis by inverse FFT, made exact as in Dutt and Rokhlin's
 * non-uniform FFT. Rows with a {@link PartialEffect} are not sines, and are rendered one by one.
 */
@NullMarked
package fas.plugins.oscillators.additive;

import org.jspecify.annotations.NullMarked;
