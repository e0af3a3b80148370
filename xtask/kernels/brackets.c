/* Dynamic programming: the cheapest way to bracket a chain of matrix products. */
#include <limits.h>
#include <stdio.h>

static int dims[601], best[360000], split[360000];

static void solve(int n) {
    for (int i = 0; i < n; i++) best[i * n + i] = 0;
    for (int length = 2; length <= n; length++)
        for (int i = 0; i + length <= n; i++) {
            int j = i + length - 1;
            best[i * n + j] = INT_MAX;
            for (int k = i; k < j; k++) {
                int cost = best[i * n + k] + best[(k + 1) * n + j] + dims[i] * dims[k + 1] * dims[j + 1];
                if (cost < best[i * n + j]) {
                    best[i * n + j] = cost;
                    split[i * n + j] = k;
                }
            }
        }
}

static void show(int n, int i, int j) {
    if (i == j) {
        printf("%d ", i + 1);
        return;
    }
    printf("( ");
    show(n, i, split[i * n + j]);
    show(n, split[i * n + j] + 1, j);
    printf(") ");
}

int main(void) {
    int cases, n, seed;
    if (scanf("%d", &cases) != 1) return 1;
    for (; cases > 0; cases--) {
        if (scanf("%d %d", &n, &seed) != 2) return 1;
        for (int i = 0; i <= n; i++) {
            seed = (seed * 75 + 74) % 65537;
            dims[i] = seed % 90 + 10;
        }
        solve(n);
        printf("%d matrices need %d products \nfirst twelve alone: ", n, best[n - 1]);
        show(n, 0, 11);
        printf("\n");
    }
}
