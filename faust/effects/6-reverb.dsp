declare description "A hall: eight delay lines that feed one another, behind two diffusers a side.";
declare credit "Jot and Chaigne, 1991; Schroeder, 1962";

import("stdfaust.lib");

decay = hslider("[0]decay[unit:s]", 2.5, 0.2, 30, 0.1);
damping = hslider("[1]damping[unit:Hz]", 6000, 500, 20000, 1);
mix = hslider("[2]mix", 0.3, 0, 1, 0.01) : si.smoo;

// Lengths with no common measure, so that the echoes never line up.
seconds(i) = ba.take(i + 1, (0.0313, 0.0379, 0.0431, 0.0523, 0.0617, 0.0719, 0.0839, 0.0971));

diffuser(time) = fi.allpass_comb(4096, int(time * ma.SR), -0.6);
line(i) = de.delay(32768, int(seconds(i) * ma.SR)) : si.smooth(exp(-2 * ma.PI * damping / ma.SR))
    : *(pow(0.001, seconds(i) / decay));
scatter = ro.hadamard(8) : par(i, 8, /(sqrt(8)));
tank = (si.bus(16) :> par(i, 8, line(i))) ~ scatter;

wet = (diffuser(0.0047) : diffuser(0.0127)), (diffuser(0.0053) : diffuser(0.0113))
    <: tank :> *(0.35), *(0.35);

process = _, _ <: par(side, 2, *(1 - mix)), (wet : par(side, 2, *(mix))) :> _, _;
