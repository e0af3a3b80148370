/* Pointers and recursion: quicksort of three million numbers. */
int numbers[3000000];
void swap(int *p, int *q) { int held; held = *p; *p = *q; *q = held; }
void sort(int a[], int low, int high) {
    int pivot; int i; int j;
    if (low >= high) return;
    pivot = a[(low + high) / 2]; i = low; j = high;
    while (i <= j) {
        while (a[i] < pivot) i = i + 1;
        while (a[j] > pivot) j = j - 1;
        if (i <= j) { swap(&a[i], &a[j]); i = i + 1; j = j - 1; }
    }
    sort(a, low, j);
    sort(a, i, high);
}
void main(void) {
    int i; int seed;
    while (i < 3000000) { seed = seed * 1103515245 + 12345; numbers[i] = seed / 256; i = i + 1; }
    sort(numbers, 0, 2999999);
    write(numbers[0]); write(numbers[1500000]); write(numbers[2999999]); writeln();
}
