// The foreign functions of maths.lib, on large and on tiny values.
ma = library("maths.lib");
odd(x) = ma.tanh(x), ma.sinh(x), ma.asinh(x), ma.expm1(x), ma.cbrt(x);
process(x, y) = odd(9 * x), odd(x / 1e4), ma.cosh(9 * x), ma.acosh(2 + x), ma.atanh(x), ma.log1p(x),
    ma.log1p(x / 1e4), ma.hypot(x, y), ma.copysign(x, y), ma.erf(4 * x), ma.erfc(4 * x),
    ma.ldexp(x, 3), ma.logb(x + 0.6), ma.isnan(sqrt(x)), ma.isinf(exp(400 * x));
