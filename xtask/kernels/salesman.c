/* Heuristics: a delivery round on a street grid, by nearest neighbour and then 2-opt. */
#include <stdio.h>
#include <stdlib.h>

static int x[4000], y[4000], seed;

static int next(int limit) {
    seed = (seed * 421 + 54773) % 259200;
    return seed * limit / 259200;
}

static int blocks(int a, int b) {
    return abs(x[a] - x[b]) + abs(y[a] - y[b]);
}

static int length(const int tour[], int n) {
    int sum = 0;
    for (int i = 0; i < n; i++) sum += blocks(tour[i], tour[(i + 1) % n]);
    return sum;
}

static void nearest(int tour[], int n) {
    int visited[4000] = {1}, best = 0;
    tour[0] = 0;
    for (int step = 1; step < n; step++) {
        int best_distance = 1000000;
        for (int city = 0; city < n; city++)
            if (!visited[city]) {
                int d = blocks(tour[step - 1], city);
                if (d < best_distance) {
                    best_distance = d;
                    best = city;
                }
            }
        tour[step] = best;
        visited[best] = 1;
    }
}

static void reverse(int tour[], int low, int high) {
    for (; low < high; low++, high--) {
        int t = tour[low];
        tour[low] = tour[high];
        tour[high] = t;
    }
}

static int improve(int tour[], int n) {
    int changes = 0;
    for (int i = 0; i < n - 2; i++)
        for (int j = i + 2; j < n; j++) {
            int before = blocks(tour[i], tour[i + 1]) + blocks(tour[j], tour[(j + 1) % n]);
            int after = blocks(tour[i], tour[j]) + blocks(tour[i + 1], tour[(j + 1) % n]);
            if (after < before) {
                reverse(tour, i + 1, j);
                changes++;
            }
        }
    return changes;
}

int main(void) {
    int tour[4000] = {0}, n, changes;
    if (scanf("%d %d", &n, &seed) != 2) return 1;
    for (int i = 0; i < n; i++) {
        x[i] = next(5000);
        y[i] = next(5000);
        tour[i] = i;
    }
    printf("in order: %d \n", length(tour, n));
    nearest(tour, n);
    printf("nearest neighbour: %d \n", length(tour, n));
    do {
        changes = improve(tour, n);
        printf("%d changes: %d \n", changes, length(tour, n));
    } while (changes > 0);
    printf("the round starts ");
    for (int i = 0; i < 10; i++) printf("%d ", tour[i]);
    printf("\n");
}
