/* Quicksort with a swap through pointers, then binary searches in the sorted array. */
int data[100000];
int seed;
int random(void) { seed = (seed * 1597 + 51749) % 1299709; return seed; }
void swap(int *p, int *q) { int t; t = *p; *p = *q; *q = t; }
int partition(int a[], int low, int high) {
    int pivot; int i; int j;
    pivot = a[high]; i = low; j = low;
    while (j < high) {
        if (a[j] < pivot) { swap(&a[i], &a[j]); i = i + 1; }
        j = j + 1;
    }
    swap(&a[i], &a[high]);
    return i;
}
void quicksort(int a[], int low, int high) {
    int p;
    if (low < high) {
        p = partition(a, low, high);
        quicksort(a, low, p - 1);
        quicksort(a, p + 1, high);
    }
}
int search(int a[], int n, int key) {
    int low; int high; int mid;
    low = 0; high = n - 1;
    while (low <= high) {
        mid = (low + high) / 2;
        if (a[mid] == key) return mid;
        if (a[mid] < key) low = mid + 1; else high = mid - 1;
    }
    return -1;
}
void main(void) {
    int round; int i; int found; int medians;
    seed = 7;
    while (round < 16) {
        i = 0;
        while (i < 100000) { data[i] = random() / 3; i = i + 1; }
        quicksort(data, 0, 99999);
        medians = medians + data[50000];
        i = 0;
        while (i < 30000) {
            if (search(data, 100000, random() / 3) >= 0) found = found + 1;
            i = i + 1;
        }
        round = round + 1;
    }
    write(medians); write(found); writeln();
}
