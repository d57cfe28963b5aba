declare description "A bank of band-pass filters that paints with another instrument's sound.";
declare alpha "The band's width, in rows; 0 counts as 2";

import("stdfaust.lib");

freq = min(0.45 * ma.SR, nentry("fs_freq", 440, 1, 24000, 1));
twoRows = nentry("fs_bw", 20, 0.01, 24000, 0.01);
alpha = nentry("fs_a", 8, 0, 1000, 0.1);
level = hslider("level", 1, 0, 20, 0.01);

rows = select2(alpha > 0, 2, max(0.1, alpha));
q = max(0.1, 2 * freq / (rows * twoRows));

// Two sections, for skirts of 12 dB an octave. A state-variable filter stays true on low rows.
section = fi.svf.bp(freq, q) / q;

process = par(side, 2, section : section : *(level));
