#include <stdio.h>

static int d[490000];
static int seed;

static int next(void) {
    return seed = (seed * 1103 + 12345) % 1000003;
}

static void paths(int d[], int n) {
    for (int k = 0; k < n; k++)
        for (int i = 0; i < n; i++)
            for (int j = 0; j < n; j++)
                if (d[i * n + k] + d[k * n + j] < d[i * n + j])
                    d[i * n + j] = d[i * n + k] + d[k * n + j];
}

int main(void) {
    int sum = 0;
    for (int i = 0; i < 490000; i++) d[i] = next() % 1000 + 1;
    paths(d, 700);
    for (int i = 0; i < 490000; i++) sum += d[i];
    printf("%d ", sum);
}
