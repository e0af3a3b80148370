/* Walks a turtle along the dragon curve, and finds how far from home it gets. */
#include <math.h>
#include <stdio.h>

static double x, y, dx, dy, far;

static void forward(double length) {
    x += dx * length;
    y += dy * length;
    double away = x * x + y * y;
    if (away > far) far = away;
}

static void turn(double way) {
    double old = dx;
    if (way > 0) { dx = 0 - dy; dy = old; }
    else { dx = dy; dy = 0 - old; }
}

static void dragon(double n, double side) {
    if (n == 0) forward(1);
    else {
        dragon(n - 1, 1);
        turn(side);
        dragon(n - 1, -1);
    }
}

int main(void) {
    double order;
    if (scanf("%lf", &order) != 1) return 1;
    dx = 1;
    dragon(order, 1);
    printf("%.15g\n%.15g\nFarthest\n%.15g\n", x, y, sqrt(far));
}
