#include <stdio.h>

static long long steps(long long n) {
    long long count = 0;
    while (n != 1) {
        if (n - n / 2 * 2 == 0) n = n / 2; else n = 3 * n + 1;
        count = count + 1;
    }
    return count;
}

int main(void) {
    long long best = 0, start = 0;
    for (long long i = 1; i <= 2000000; i++) {
        long long length = steps(i);
        if (length > best) { best = length; start = i; }
    }
    printf("%lld %lld\n", start, best);
}
