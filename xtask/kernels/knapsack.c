#include <stdio.h>

static int best[100001];
static int seed;

static int next(void) {
    return seed = (seed * 1103 + 12345) % 1000003;
}

int main(void) {
    for (int item = 0; item < 4000; item++) {
        int weight = next() % 1000 + 1, value = next() % 500;
        for (int room = 100000; room >= weight; room--)
            if (best[room - weight] + value > best[room]) best[room] = best[room - weight] + value;
    }
    printf("%d ", best[100000]);
}
