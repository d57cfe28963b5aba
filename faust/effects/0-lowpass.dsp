declare description "A resonant low-pass filter after the Oberheim SEM, with the original FAS's two settings.";

import("stdfaust.lib");

q = hslider("[0]q", 1, 0.5, 10, 0.01);

// From 0 for 20 Hz to 1 for 20 kHz. The filter is unstable past half the sample rate.
cutoff = hslider("[1]cutoff", 0.5, 0, 1, 0.001) : min(log(0.45 * ma.SR / 20) / log(1000)) : si.smoo;

process = ve.oberheimLPF(cutoff, q);
