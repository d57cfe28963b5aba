// Every kind of widget, in every kind of group.
process(x) = tgroup("tabs",
    hgroup("a", x * hslider("[0]Level [unit:dB]", -6, -60, 0, 1) * button("[1]go")),
    vgroup("b", x + vslider("[0]tilt (a < b)?", 0.25, 0, 1, 0.1) + checkbox("[1]on")),
    (x * nentry("count", 3, 1, 1e3, 1) : hbargraph("meter", -9, 9) : vbargraph("again", -9, 9)));
