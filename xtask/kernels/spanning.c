/* Graphs: Kruskal's cheapest spanning forest, with Shell sort and union-find. */
#include <stdio.h>

static int from[300000], to[300000], weight[300000], parent[50000], members[50000];
static unsigned seed;

static int next(int limit) {
    seed = seed * 1664525u + 1013904223u;
    int r = (int)seed / 256 % limit;
    return r < 0 ? r + limit : r;
}

static void generate(int towns, int roads) {
    for (int i = 0; i < roads; i++) {
        from[i] = next(towns);
        to[i] = next(towns);
        weight[i] = next(20000) + 1;
    }
}

static void swap(int *a, int *b) {
    int t = *a;
    *a = *b;
    *b = t;
}

static void sort_roads(int roads) {
    int gap = 1;
    while (gap < roads / 3) gap = gap * 3 + 1;
    for (; gap > 0; gap /= 3)
        for (int i = gap; i < roads; i++)
            for (int j = i; j >= gap && weight[j - gap] > weight[j]; j -= gap) {
                swap(&weight[j - gap], &weight[j]);
                swap(&from[j - gap], &from[j]);
                swap(&to[j - gap], &to[j]);
            }
}

static int find(int x) {
    if (parent[x] != x) parent[x] = find(parent[x]);
    return parent[x];
}

static int unite(int a, int b) {
    a = find(a);
    b = find(b);
    if (a == b) return 0;
    if (members[a] < members[b]) swap(&a, &b);
    parent[b] = a;
    members[a] += members[b];
    return 1;
}

static int kruskal(int towns, int roads, int *pieces) {
    int cost = 0;
    for (int i = 0; i < towns; i++) {
        parent[i] = i;
        members[i] = 1;
    }
    *pieces = towns;
    for (int i = 0; i < roads; i++)
        if (unite(from[i], to[i])) {
            cost += weight[i];
            --*pieces;
        }
    return cost;
}

static int largest(int towns) {
    int best = 0;
    for (int i = 0; i < towns; i++)
        if (members[find(i)] > best) best = members[find(i)];
    return best;
}

int main(void) {
    seed = 99;
    for (int roads = 25000; roads <= 300000; roads += 25000) {
        generate(50000, roads);
        sort_roads(roads);
        printf("%d roads, median length %d \n", roads, weight[roads / 2]);
        int pieces, cost = kruskal(50000, roads, &pieces);
        printf("cost %d pieces %d largest %d \n", cost, pieces, largest(50000));
    }
}
