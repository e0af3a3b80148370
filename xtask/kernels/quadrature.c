/* Numerical methods: three integrals by the trapezoid rule, Simpson's rule and adaptive halving. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static long long calls;

static double taylor_exp(double x) {
    double term = 1, sum = 1;
    for (long long k = 1; fabs(term) >= 1e-12; k++) {
        term = term * x / k;
        sum += term;
    }
    return sum;
}

static double f(long long which, double x) {
    calls++;
    if (which == 1) return 4 / (1 + x * x);
    if (which == 2) return taylor_exp(-x * x);
    return 1 / (0.001 + (x - 0.3) * (x - 0.3));
}

static double trapezoid(long long which, double a, double b, long long n) {
    double h = (b - a) / n, sum = (f(which, a) + f(which, b)) / 2;
    for (long long i = 1; i < n; i++) sum += f(which, a + i * h);
    return sum * h;
}

static double simpson(long long which, double a, double b, long long n) {
    double h = (b - a) / n, sum = f(which, a) + f(which, b);
    for (long long i = 1; i < n; i++) {
        if (i % 2 == 0) sum += 2 * f(which, a + i * h);
        else sum += 4 * f(which, a + i * h);
    }
    return sum * h / 3;
}

static double refine(long long which, double left, double right, double fl, double fr, double allowed) {
    double middle = (left + right) / 2, fm = f(which, middle);
    double coarse = (fl + fr) * (right - left) / 2;
    double fine = (fl + 2 * fm + fr) * (right - left) / 4;
    if (fabs(fine - coarse) <= allowed) return fine;
    return refine(which, left, middle, fl, fm, allowed / 2) + refine(which, middle, right, fm, fr, allowed / 2);
}

static double adaptive(long long which, double a, double b, double tolerance) {
    return refine(which, a, b, f(which, a), f(which, b), tolerance);
}

/* Cuppa4 writes the fewest digits that read back as the same double. */
static void report(const char *method, double area) {
    char text[32];
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(text, sizeof text, "%.*g", digits, area);
        if (strtod(text, NULL) == area) break;
    }
    printf("  %s: %s after %lld calls\n", method, text, calls);
    calls = 0;
}

int main(void) {
    long long strips;
    printf("Value for strips? ");
    if (scanf("%lld", &strips) != 1) return 1;
    for (long long which = 1; which <= 3; which++) {
        printf("integral %lld\n", which);
        report("trapezoid", trapezoid(which, 0, 1, strips));
        report("Simpson", simpson(which, 0, 1, strips));
        report("adaptive", adaptive(which, 0, 1, 1e-9));
    }
}
