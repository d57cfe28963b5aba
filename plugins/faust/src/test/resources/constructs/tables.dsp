// Tables and waveforms of both types, read and written at moving and at fixed places.
n = +(1) ~ _;
process(x) =
    rdtable(64, sin(n * 0.1), n % 64),
    rdtable(8, n * n, n % 8),
    rdtable(8, n * 0.5, 3),
    rdtable(waveform{0.5, -1, 0.25}, n % 3),
    rdtable(waveform{7, 1, 4, 2}, n % 4),
    (waveform{0.1, 0.7, -0.3} : !, _),
    (waveform{3, 1} : !, _),
    rwtable(100, 0.25, n % 100, x, (n * 7) % 100),
    rwtable(4, 0.5, 2, x, n % 4),
    rwtable(4, 0.0, n % 4, x, 1);
