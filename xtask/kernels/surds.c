/* Number theory: the periods of the continued fractions of square roots. */
#include <stdio.h>

enum { LIMIT = 250000 };

static int floor_root(int n) {
    int root = 0, high = 46340;
    while (root < high) {
        int middle = (root + high + 1) / 2;
        if (middle * middle <= n) root = middle;
        else high = middle - 1;
    }
    return root;
}

static int period(int n) {
    int root = floor_root(n), m = 0, d = 1, a = root, steps = 0;
    if (root * root == n) return 0;
    while (a != 2 * root) {
        m = d * a - m;
        d = (n - m * m) / d;
        a = (root + m) / d;
        steps++;
    }
    return steps;
}

int main(void) {
    int record = 0, odd = 0;
    for (int n = 2; n <= LIMIT; n++) {
        int length = period(n);
        if (length % 2 == 1) odd++;
        if (length > record) record = length;
        if (n % 50000 == 0) printf("up to %d: %d odd periods, the longest of all %d\n", n, odd, record);
    }
}
