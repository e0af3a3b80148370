#include <stdbool.h>
#include <stdio.h>

static int digits;

static void test(int n, bool *prime) {
    *prime = true;
    for (int d = 2; *prime && d * d <= n; d++)
        if (n % d == 0) *prime = false;
}

static void add_digits(int n) {
    for (; n > 0; n /= 10) digits += n % 10;
}

int main(void) {
    int count = 0;
    for (int n = 2; n < 3000000; n++) {
        bool prime;
        test(n, &prime);
        if (prime) count++;
        add_digits(n);
    }
    printf("%d %d\n", count, digits);
}
