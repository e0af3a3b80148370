#include <stdio.h>

static double ack(double m, double n) {
    if (m == 0) return n + 1;
    if (n == 0) return ack(m - 1, 1);
    return ack(m - 1, ack(m, n - 1));
}

int main(void) {
    printf("%.15g\n", ack(3, 11));
}
