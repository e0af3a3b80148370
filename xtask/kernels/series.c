#include <stdio.h>

static double f(double x) {
    return (x * x - 3.0) * x + 1.0 / (x + 1.0);
}

static double simpson(double a, double b, long n) {
    double h = (b - a) / n, sum = f(a) + f(b);
    for (long i = 1; i <= n - 1; i++) {
        if (i % 2 == 1) sum += 4.0 * f(a + i * h);
        else sum += 2.0 * f(a + i * h);
    }
    return sum * h / 3.0;
}

int main(void) {
    long above = 0;
    for (long k = 1; k <= 200; k++) above += 0.0 <= simpson(0.0, k / 50.0, 1000000);
    printf("%ld\n", above);
}
