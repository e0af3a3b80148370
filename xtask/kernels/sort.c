#include <stdio.h>

static int numbers[3000000];

static void swap(int *p, int *q) { int held = *p; *p = *q; *q = held; }

static void sort(int a[], int low, int high) {
    if (low >= high) return;
    int pivot = a[(low + high) / 2], i = low, j = high;
    while (i <= j) {
        while (a[i] < pivot) i++;
        while (a[j] > pivot) j--;
        if (i <= j) swap(&a[i++], &a[j--]);
    }
    sort(a, low, j);
    sort(a, i, high);
}

int main(void) {
    unsigned seed = 0;
    for (int i = 0; i < 3000000; i++) {
        seed = seed * 1103515245 + 12345;
        numbers[i] = (int)seed / 256;
    }
    sort(numbers, 0, 2999999);
    printf("%d %d %d \n", numbers[0], numbers[1500000], numbers[2999999]);
}
