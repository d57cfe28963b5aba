declare description "A flanger whose sides sweep a quarter of a cycle apart.";

import("stdfaust.lib");

rate = hslider("[0]rate[unit:Hz]", 0.25, 0.01, 10, 0.01);
depth = hslider("[1]depth[unit:ms]", 4, 0, 15, 0.1) : si.smoo;
feedback = hslider("[2]feedback", 0.5, -0.95, 0.95, 0.01) : si.smoo;
mix = hslider("[3]mix", 0.5, 0, 1, 0.01) : si.smoo;

samples(sweep) = 2 + ma.SR / 1000 * (0.2 + depth * (1 + sweep) / 2);
side(sweep, x) = (1 - mix) * x + mix * (x : (+ : de.fdelay4(4096, samples(sweep))) ~ *(feedback));

process = side(os.osc(rate)), side(os.osccos(rate));
