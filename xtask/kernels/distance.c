#include <stdio.h>

static int a[1000], b[1000], table[1002001];
static int seed;

static int next(void) {
    return seed = (seed * 1103 + 12345) % 1000003;
}

static int min(int x, int y) {
    return x < y ? x : y;
}

static int distance(int n, int m) {
    int w = m + 1;
    for (int i = 0; i <= n; i++) table[i * w] = i;
    for (int j = 0; j <= m; j++) table[j] = j;
    for (int i = 1; i <= n; i++)
        for (int j = 1; j <= m; j++)
            table[i * w + j] = min(min(table[(i - 1) * w + j] + 1, table[i * w + j - 1] + 1),
                                   table[(i - 1) * w + j - 1] + (a[i - 1] != b[j - 1]));
    return table[n * w + m];
}

int main(void) {
    int sum = 0;
    for (int round = 0; round < 100; round++) {
        for (int i = 0; i < 1000; i++) {
            a[i] = next() % 4;
            b[i] = next() % 4;
        }
        sum += distance(1000, 1000 - round);
    }
    printf("%d ", sum);
}
