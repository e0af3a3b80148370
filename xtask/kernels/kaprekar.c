#include <stdio.h>

static void order(int *high, int *low) {
    if (*high < *low) { int t = *high; *high = *low; *low = t; }
}

static void take_digit(int *n, int *digit) {
    *digit = *n % 10;
    *n /= 10;
}

static void step(int *n) {
    int a, b, c, d;
    take_digit(n, &a); take_digit(n, &b); take_digit(n, &c); take_digit(n, &d);
    order(&a, &b); order(&c, &d); order(&a, &c); order(&b, &d); order(&b, &c);
    *n = (a * 1000 + b * 100 + c * 10 + d) - (d * 1000 + c * 100 + b * 10 + a);
}

int main(void) {
    int seed = 1, steps = 0, stuck = 0;
    for (int i = 0; i < 3000000; i++) {
        seed = (seed * 1597 + 51749) % 1299709;
        int n = seed % 10000;
        for (; n != 6174 && n != 0; steps++) step(&n);
        if (n == 0) stuck++;
    }
    printf("%d steps, %d stuck\n", steps, stuck);
}
