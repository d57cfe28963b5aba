declare description "The simplest filter: darker above 0, thinner below, and never louder.";

import("stdfaust.lib");

zero = hslider("zero", 0.9, -1, 1, 0.01) : si.smoo;

process(x) = (x + zero * x') / (1 + abs(zero));
