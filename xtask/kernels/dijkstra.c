#include <stdio.h>

static int cost[1000000];
static int seed;

static int next(void) {
    return seed = (seed * 1103 + 12345) % 1000003;
}

static int farthest(int start, int n) {
    int distance[1000], done[1000] = {0}, best = 0;
    for (int i = 0; i < n; i++) distance[i] = 1000000;
    distance[start] = 0;
    for (int round = 0; round < n; round++) {
        best = -1;
        for (int i = 0; i < n; i++)
            if (!done[i] && (best < 0 || distance[i] < distance[best])) best = i;
        done[best] = 1;
        for (int i = 0; i < n; i++)
            if (distance[best] + cost[best * n + i] < distance[i])
                distance[i] = distance[best] + cost[best * n + i];
    }
    return distance[best];
}

int main(void) {
    int sum = 0;
    for (int i = 0; i < 1000000; i++) cost[i] = next() % 5000 + 1;
    for (int i = 0; i < 120; i++) sum += farthest(i, 1000);
    printf("%d ", sum);
}
