#include <stdio.h>

static int data[40000];
static int seed;

static int next(void) {
    return seed = (seed * 1103 + 12345) % 1000003;
}

static void sort(int a[], int n) {
    for (int i = 1; i < n; i++) {
        int key = a[i], j = i - 1;
        for (; j >= 0 && a[j] > key; j--) a[j + 1] = a[j];
        a[j + 1] = key;
    }
}

int main(void) {
    for (int i = 0; i < 40000; i++) data[i] = next();
    sort(data, 40000);
    printf("%d %d %d ", data[0], data[20000], data[39999]);
}
