declare description "A stereo pulse wave. Each side has a width of its own, so it can be very wide.";
declare blue "The left side's duty cycle, 0 to 1";
declare alpha "The right side's duty cycle, 0 to 1";

import("stdfaust.lib");

freq = nentry("fs_freq", 440, 1, 24000, 1);
blue = nentry("fs_b", 0.5, 0, 1, 0.01);
alpha = nentry("fs_a", 0.3, 0, 1, 0.01);
depth = hslider("[0]sweep depth", 0, 0, 1, 0.01);
rate = hslider("[1]sweep rate[unit:Hz]", 0.7, 0.01, 20, 0.01);

step = min(0.5, freq / ma.SR);

// A sawtooth whose jump is rounded by a parabola over two samples (PolyBLEP: Valimaki and
// Huovilainen, 2007). The difference of two is a pulse with no DC.
saw(t) = 2 * t - 1 + after * after - before * before
with {
    after = max(0, 1 - t * (1 / step));
    before = max(0, 1 - (1 - t) * (1 / step));
};

phase = (+(step) : ma.frac) ~ _;
sweep = 0.45 * depth * (4 * abs(os.lf_sawpos(rate) - 0.5) - 1);

// A width of 0 or 1 would be silent.
pulse(width) = 0.5 * (saw(phase) - saw(ma.frac(phase + max(0.02, min(0.98, width)))));

process = pulse(si.smoo(blue) + sweep), pulse(si.smoo(alpha) - sweep);
