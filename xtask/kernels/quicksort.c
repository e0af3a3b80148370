#include <stdio.h>

static int data[100000], seed;

static int next(void) { return seed = (seed * 1597 + 51749) % 1299709; }

static void swap(int *p, int *q) { int t = *p; *p = *q; *q = t; }

static int partition(int a[], int low, int high) {
    int pivot = a[high], i = low;
    for (int j = low; j < high; j++)
        if (a[j] < pivot) swap(&a[i++], &a[j]);
    swap(&a[i], &a[high]);
    return i;
}

static void quicksort(int a[], int low, int high) {
    if (low < high) {
        int p = partition(a, low, high);
        quicksort(a, low, p - 1);
        quicksort(a, p + 1, high);
    }
}

static int search(int a[], int n, int key) {
    int low = 0, high = n - 1;
    while (low <= high) {
        int mid = (low + high) / 2;
        if (a[mid] == key) return mid;
        if (a[mid] < key) low = mid + 1; else high = mid - 1;
    }
    return -1;
}

int main(void) {
    int found = 0, medians = 0;
    seed = 7;
    for (int round = 0; round < 16; round++) {
        for (int i = 0; i < 100000; i++) data[i] = next() / 3;
        quicksort(data, 0, 99999);
        medians += data[50000];
        for (int i = 0; i < 30000; i++)
            if (search(data, 100000, next() / 3) >= 0) found++;
    }
    printf("%d %d \n", medians, found);
}
