declare description "Repeats what it has heard, layer on layer, until freeze holds the loop as it is.";

import("stdfaust.lib");

length = hslider("[0]length[unit:s]", 2, 0.05, 5, 0.01);
keep = hslider("[1]keep", 0.8, 0, 1, 0.01) : si.smoo;
freeze = checkbox("[2]freeze");
level = hslider("[3]level", 0.8, 0, 1, 0.01) : si.smoo;

// A straight fade of 20 ms, which reaches 1 exactly, so that a frozen loop never decays.
frozen = (+((2 * freeze - 1) * 50 / ma.SR) : max(0) : min(1)) ~ _;

tape(back, x) = (1 - frozen) * (x + keep * back) + frozen * back
    : de.sdelay(5 * 192000, 1024, rint(length * ma.SR) - 1);

process(x) = x + level * (x : tape ~ _)';
