#include <stdio.h>

enum { size = 65537 };
static int keys[size], counts[size];
static int seed;

static int next(void) {
    return seed = (seed * 1103 + 12345) % 1000003;
}

static int slot(int key) {
    int at = key * 31 % size;
    while (counts[at] && keys[at] != key) at = (at + 1) % size;
    return at;
}

int main(void) {
    int distinct = 0;
    for (int round = 0; round < 400; round++) {
        for (int i = 0; i < size; i++) counts[i] = 0;
        for (int i = 0; i < 50000; i++) {
            int key = next() / 7, at = slot(key);
            if (counts[at]++ == 0) {
                keys[at] = key;
                distinct++;
            }
        }
    }
    printf("%d ", distinct);
}
