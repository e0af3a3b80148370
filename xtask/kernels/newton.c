#include <stdio.h>

static double root(double x) {
    double guess = x;
    do guess = (guess + x / guess) / 2;
    while (!(1 > (guess * guess - x) * 1000));
    return guess;
}

int main(void) {
    double large = 0;
    for (double n = 1; n <= 5000000; n++)
        if (root(n) > 1000) large++;
    printf("%.15g\n", large);
}
