#include <stdio.h>

static double climb(double left) {
    if (1 > left) return left == 0 ? 1 : 0;
    return climb(left - 1) + climb(left - 2) + climb(left - 3);
}

int main(void) {
    printf("%.15g\n", climb(30));
}
