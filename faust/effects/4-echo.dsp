declare description "Echoes that grow darker as they cross from side to side.";

import("stdfaust.lib");

time = hslider("[0]time[unit:s]", 0.375, 0.01, 2, 0.001);
feedback = hslider("[1]feedback", 0.5, 0, 0.98, 0.01) : si.smoo;
tone = hslider("[2]tone[unit:Hz]", 4000, 200, 20000, 1);
level = hslider("[3]level", 0.5, 0, 1, 0.01) : si.smoo;

// A new time is cross-faded to, so the echoes keep their pitch.
line = de.sdelay(2 * 192000, 1024, time * ma.SR - 1) : si.smooth(exp(-2 * ma.PI * tone / ma.SR));
crossed(fromLeft, fromRight, l, r) = line(l + feedback * fromRight), line(r + feedback * fromLeft);

process(l, r) = l, r : crossed ~ (_, _) : l + level * _, r + level * _;
