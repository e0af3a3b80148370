#include <stdio.h>

static double escape(double cr, double ci) {
    double x = 0, y = 0, n = 0;
    while (200 > n && !(x * x + y * y > 4)) {
        double next = x * x - y * y + cr;
        y = 2 * x * y + ci;
        x = next;
        n = n + 1;
    }
    return n;
}

int main(void) {
    double sum = 0;
    for (double row = 0; 1200 > row; row++)
        for (double column = 0; 1600 > column; column++)
            sum += escape(column / 600 - 2, row / 600 - 1);
    printf("%.0f\n", sum);
}
