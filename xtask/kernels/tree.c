#include <stdio.h>

static int key[20001], left[20001], right[20001], nodes;

static void insert(int *link, int value) {
    int node = *link;
    if (node == 0) {
        nodes++;
        key[nodes] = value;
        left[nodes] = right[nodes] = 0;
        *link = nodes;
    }
    else if (value < key[node]) insert(&left[node], value);
    else if (value > key[node]) insert(&right[node], value);
}

static int max(int a, int b) { return a > b ? a : b; }

static int height(int node) {
    return node == 0 ? 0 : 1 + max(height(left[node]), height(right[node]));
}

static int between(int node, int low, int high) {
    if (node == 0) return 0;
    if (key[node] < low) return between(right[node], low, high);
    if (key[node] > high) return between(left[node], low, high);
    return 1 + between(left[node], low, high) + between(right[node], low, high);
}

int main(void) {
    int seed = 3, heights = 0, inside = 0;
    for (int round = 0; round < 60; round++) {
        int root = 0;
        nodes = 0;
        for (int i = 0; i < 20000; i++) {
            seed = (seed * 1597 + 51749) % 1299709;
            insert(&root, seed % 50000);
        }
        heights += height(root);
        for (int i = 0; i < 50000; i += 250) inside += between(root, i, i + 2000);
    }
    printf("%d %d \n", heights, inside);
}
