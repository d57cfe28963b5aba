// Long enough that its WebAssembly is cut into several methods.
ring(i) = + ~ (_ <: *(1.9 - i / 100), (mem : *(-0.97)) :> _);
process = _ <: sum(i, 70, ring(i) * (i + 1) / 1000);
