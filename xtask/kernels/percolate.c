#include <stdio.h>

static int parent[10002], weight[10002], is_open[10000], seed;

static int next(int limit) {
    seed = (seed * 1597 + 51749) % 1299709;
    return seed % limit;
}

static int find(int x) {
    if (parent[x] != x) parent[x] = find(parent[x]);
    return parent[x];
}

static void join(int a, int b) {
    a = find(a);
    b = find(b);
    if (a == b) return;
    if (weight[a] < weight[b]) { parent[a] = b; weight[b] += weight[a]; }
    else { parent[b] = a; weight[a] += weight[b]; }
}

static int trial(int n) {
    int top = n * n, bottom = top + 1, opened = 0;
    for (int i = 0; i <= bottom; i++) { parent[i] = i; weight[i] = 1; }
    for (int i = 0; i < top; i++) is_open[i] = 0;
    while (find(top) != find(bottom)) {
        int row = next(n), col = next(n), cell = row * n + col;
        if (!is_open[cell]) {
            is_open[cell] = 1;
            opened++;
            if (row == 0) join(cell, top); else if (is_open[cell - n]) join(cell, cell - n);
            if (row == n - 1) join(cell, bottom); else if (is_open[cell + n]) join(cell, cell + n);
            if (col > 0 && is_open[cell - 1]) join(cell, cell - 1);
            if (col < n - 1 && is_open[cell + 1]) join(cell, cell + 1);
        }
    }
    return opened;
}

int main(void) {
    int total = 0;
    seed = 11;
    for (int t = 0; t < 700; t++) total += trial(60 + t % 41);
    printf("opened %d \n", total);
}
