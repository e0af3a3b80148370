#include <math.h>
#include <stdio.h>

static double height(double x) {
    return sqrt(1 - x * x);
}

static double area(double from, double to, double depth) {
    double mid = (from + to) / 2;
    if (depth == 0) return height(mid) * (to - from);
    return area(from, mid, depth - 1) + area(mid, to, depth - 1);
}

int main(void) {
    printf("%.15g\n", area(0, 1, 26) * 4);
}
