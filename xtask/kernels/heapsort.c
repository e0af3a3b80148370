#include <stdio.h>

static int data[1500000];
static int seed;

static int next(void) {
    return seed = (seed * 1103 + 12345) % 1000003;
}

static void swap(int *x, int *y) {
    int t = *x;
    *x = *y;
    *y = t;
}

static void sift(int a[], int root, int n) {
    for (int child; (child = 2 * root + 1) < n; root = child) {
        if (child + 1 < n && a[child + 1] > a[child]) child++;
        if (a[root] >= a[child]) break;
        swap(&a[root], &a[child]);
    }
}

int main(void) {
    int n = 1500000;
    for (int i = 0; i < n; i++) data[i] = next();
    for (int i = n / 2; i >= 0; i--) sift(data, i, n);
    for (int i = n - 1; i > 0; i--) {
        swap(&data[0], &data[i]);
        sift(data, 0, i);
    }
    printf("%d %d %d ", data[0], data[n / 2], data[n - 1]);
}
