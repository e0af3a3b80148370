#include <stdio.h>

static int data[500000], spare[500000];
static int seed;

static int next(void) {
    return seed = (seed * 1103 + 12345) % 1000003;
}

static void merge(int a[], int t[], int low, int middle, int high) {
    int i = low, j = middle, k = low;
    while (i < middle && j < high) {
        if (a[i] <= a[j]) t[k++] = a[i++];
        else t[k++] = a[j++];
    }
    while (i < middle) t[k++] = a[i++];
    while (j < high) t[k++] = a[j++];
    for (k = low; k < high; k++) a[k] = t[k];
}

static void sort(int a[], int t[], int low, int high) {
    if (high - low < 2) return;
    int middle = (low + high) / 2;
    sort(a, t, low, middle);
    sort(a, t, middle, high);
    merge(a, t, low, middle, high);
}

int main(void) {
    for (int round = 0; round < 6; round++) {
        for (int i = 0; i < 500000; i++) data[i] = next();
        sort(data, spare, 0, 500000);
        printf("%d ", data[1000 * round]);
    }
}
