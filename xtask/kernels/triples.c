/* Counts the Pythagorean triples whose legs are at most a limit, without a square root. */
#include <stdio.h>

static double found, longest;

static void record(double a, double b, double c) {
    double around = a + b + c;
    found += 1;
    if (around > longest) longest = around;
}

static double squares(double x, double y) { return x * x + y * y; }

static void partners(double a, double limit) {
    double c = a;
    for (double b = a; b <= limit; b += 1) {
        double sum = squares(a, b);
        while (sum > c * c) c += 1;
        if (sum == c * c) record(a, b, c);
    }
}

int main(void) {
    double side = 0;
    do { side += 1; partners(side, 12000); } while (side != 12000);
    printf("Triples\n%.0f\n%.0f\n", found, longest);
}
