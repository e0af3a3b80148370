#include <stdio.h>

static int gcd(int x, int y) {
    return y == 0 ? x : gcd(y, x % y);
}

int main(void) {
    int pairs = 0;
    for (int a = 1; a <= 4500; a++)
        for (int b = 1; b <= a; b++) pairs += gcd(a, b) == 1;
    printf("%d\n", pairs);
}
