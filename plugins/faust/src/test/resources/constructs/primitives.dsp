// Each function that the language has built in. The halves try the rounding.
half = (+(1) ~ _) % 16 * 0.5 - 4;
process(x, y) = fmod(9 * x, 0.7), remainder(9 * x, 0.7), rint(half), floor(9 * x), ceil(9 * x),
    abs(x), min(x, y), max(x, y), sqrt(x + 1), sin(x), cos(x), tan(x), asin(x), acos(x), atan(x),
    atan2(x, y), exp(x), log(x + 1), log10(x + 1), pow(x + 1, y), x ^ 3, pow(10, x), x / (y + 2), 0 - x;
