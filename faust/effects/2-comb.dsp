declare description "A feedback comb that rings at a pitch. Negative feedback makes it hollow.";

import("stdfaust.lib");

pitch = hslider("[0]pitch[unit:Hz]", 220, 25, 2000, 0.1);
feedback = hslider("[1]feedback", 0.85, -0.99, 0.99, 0.01) : si.smoo;
damping = hslider("[2]damping", 0.2, 0, 0.9, 0.01);

// The feedback and the damping filter each delay the loop too.
samples = ma.SR / pitch - 1 - damping / (1 - damping) : si.smoo : max(0);

// The input is scaled so that noise comes out about as loud as it went in.
process = *(sqrt(1 - feedback * feedback)) : + ~ (de.fdelay(8192, samples) : si.smooth(damping) : *(feedback));
