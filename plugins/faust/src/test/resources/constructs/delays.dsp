// Delays that are copied and delays in rings, fixed and moving, and recursions.
n = +(1) ~ _;
process(x) = x', x'', x @ 7, x @ 1000, (x + 1) @ (n & 3), (x + 2) @ (n & 511), n @ 40,
    (x : + ~ *(0.9)), (x : + ~ (@(99) : *(0.7))), (x : (+ <: _, *(0.5)) ~ (+ : *(-0.4)) :> _);
