// Integer arithmetic, which wraps round.
r = +(12345) ~ *(1103515245);
n = +(1) ~ _;
process(x) = r / 2147483647.0, r % 7, (r >> 20) & 255, (n << 3) | 1, n xor 85, abs(n - 99),
    min(n, 50) + max(n, 70), int(x * 100), (n % 9) ^ 2;
