declare description "A plucked string, in tune on every row. Each note plucks it anew.";
declare credit "Karplus and Strong, 1983, with the extensions of Jaffe and Smith, 1983";
declare blue "Where it is plucked: 0 at the bridge, 1 in the middle";

import("stdfaust.lib");

freq = hslider("freq", 220, 16, 12000, 1);
gate = button("gate");
place = nentry("fs_b", 0.3, 0, 1, 0.01);
decay = hslider("[0]decay[unit:s]", 3, 0.05, 30, 0.01);
brightness = hslider("[1]brightness", 0.6, 0, 1, 0.01);
hardness = hslider("[2]hardness", 0.7, 0, 1, 0.01);

longest = 8192;
period = max(4, ma.SR / freq);

// One period of noise from the start of each note, which a comb gives the place of the pluck.
left = (-(1) : max(0) : max(period * (gate > gate'))) ~ _;
burst = no.noise * (left > 0) : si.smooth(0.95 * (1 - hardness))
    <: _ - de.delay(longest, max(1, period * (0.05 + 0.45 * place)));

// The loss filter is symmetric, so it delays every partial by one sample, as the feedback does too.
loss(x) = pow(0.001, 1 / (freq * decay)) * ((1 + brightness) / 2 * x' + (1 - brightness) / 4 * (x + x''));

process = 0.6 * burst : + ~ (de.fdelay4(longest, period - 2) : loss);
