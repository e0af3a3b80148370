#include <stdio.h>

static int a[9000], b[9000], above[9001], row[9001];
static int seed;

static int next(void) {
    return seed = (seed * 1103 + 12345) % 1000003;
}

int main(void) {
    for (int i = 0; i < 9000; i++) {
        a[i] = next() % 20;
        b[i] = next() % 20;
    }
    for (int i = 0; i < 9000; i++) {
        for (int j = 1; j <= 9000; j++) {
            if (a[i] == b[j - 1]) row[j] = above[j - 1] + 1;
            else if (above[j] > row[j - 1]) row[j] = above[j];
            else row[j] = row[j - 1];
        }
        for (int j = 0; j <= 9000; j++) above[j] = row[j];
    }
    printf("%d ", row[9000]);
}
