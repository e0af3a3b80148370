#include <stdio.h>

static long power(long base, long exponent, long m) {
    long result = 1;
    for (; exponent >= 1; exponent /= 2) {
        if (exponent % 2 == 1) result = result * base % m;
        base = base * base % m;
    }
    return result;
}

int main(void) {
    long count = 0;
    for (long n = 3; n <= 4000000; n += 2) count += power(2, n - 1, n) == 1;
    printf("%ld\n", count);
}
