declare description "A bell from two sines, one bending the other's phase. It dulls as it dies away.";
declare credit "Chowning, 1973";
declare blue "Brightness added to the strike, 0 to 1";

import("stdfaust.lib");

freq = hslider("freq", 440, 16, 20000, 1);
gate = button("gate");
blue = nentry("fs_b", 0.3, 0, 1, 0.01);
ratio = hslider("[0]ratio", 1.4, 0.25, 12, 0.01);
index = hslider("[1]index", 2, 0, 20, 0.01);
decay = hslider("[2]decay[unit:s]", 4, 0.05, 30, 0.01);

fall = max(gate > gate') ~ *(pow(0.001, 1 / (decay * ma.SR)));
bend = (index + 8 * blue) * fall * os.osc(freq * ratio);

// The sides are half a hertz apart, so the bell shimmers.
side(hertz) = fall * sin(2 * ma.PI * os.lf_sawpos(hertz) + bend);

process = side(freq - 0.25), side(freq + 0.25);
