#include <math.h>
#include <stdio.h>

static double sine(double x) {
    double term = x, sum = x;
    for (long k = 1; 0.000000000001 <= fabs(term); k++) {
        term = -term * x * x / ((2 * k) * (2 * k + 1));
        sum += term;
    }
    return sum;
}

static long quarter(double angle, double dt) {
    double speed = 0.0;
    long steps = 0;
    for (; 0.0 <= angle; steps++) {
        double mid_angle = angle + speed * dt / 2.0;
        double mid_speed = speed - 9.81 * sine(angle) * dt / 2.0;
        angle += mid_speed * dt;
        speed -= 9.81 * sine(mid_angle) * dt;
    }
    return steps;
}

int main(void) {
    long total = 0;
    for (long degrees = 1; degrees <= 170; degrees++) {
        long steps = quarter(degrees * 3.14159265358979 / 180.0, 0.00003);
        if (degrees % 30 == 0) printf("%ld degrees: %ld steps\n", degrees, steps);
        total += steps;
    }
    printf("%ld\n", total);
}
