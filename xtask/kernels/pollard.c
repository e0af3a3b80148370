/* Number theory: splits the numbers above a billion into prime factors with Pollard's rho. */
#include <stdio.h>
#include <stdlib.h>

static long long gcd(long long a, long long b) {
    return b == 0 ? a : gcd(b, a % b);
}

static int is_prime(long long n) {
    for (long long d = 2; d * d <= n; d++)
        if (n % d == 0) return 0;
    return 1;
}

static long long step(long long x, long long c, long long n) {
    return (x * x + c) % n;
}

static long long rho(long long n, long long c) {
    long long slow = 2, fast = 2, d = 1;
    while (d == 1) {
        slow = step(slow, c, n);
        fast = step(step(fast, c, n), c, n);
        d = gcd(llabs(fast - slow), n);
    }
    return d == n ? rho(n, c + 1) : d;
}

static long long factors(long long n) {
    if (is_prime(n)) return 1;
    long long d = n % 2 ? rho(n, 1) : 2;
    return factors(d) + factors(n / d);
}

int main(void) {
    long long total = 0, most = 0;
    for (long long n = 1000000001; n <= 1000020000; n++) {
        long long count = factors(n);
        total += count;
        if (count > most) {
            most = count;
            printf("%lld has %lld prime factors\n", n, count);
        }
    }
    printf("in all: %lld\n", total);
}
