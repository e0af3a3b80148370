#include <stdio.h>

static int same(int x, int y) {
    int count[10] = {0};
    for (; x > 0; x /= 10) count[x % 10]++;
    for (; y > 0; y /= 10) count[y % 10]--;
    for (int digit = 0; digit < 10; digit++)
        if (count[digit]) return 0;
    return 1;
}

int main(void) {
    int found = 0;
    for (int n = 0; n < 12000000; n++) found += same(n, 3 * n);
    printf("%d ", found);
}
