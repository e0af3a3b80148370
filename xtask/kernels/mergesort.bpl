/* Recursion over array parameters: sorts half a million numbers by merging, six times. */
int data[500000]; int spare[500000];
int seed;
int random(void) { seed = (seed * 1103 + 12345) % 1000003; return seed; }
void merge(int a[], int t[], int low, int middle, int high) {
    int i; int j; int k;
    i = low; j = middle; k = low;
    while ((i < middle) * (j < high)) {
        if (a[i] <= a[j]) { t[k] = a[i]; i = i + 1; } else { t[k] = a[j]; j = j + 1; }
        k = k + 1;
    }
    while (i < middle) { t[k] = a[i]; i = i + 1; k = k + 1; }
    while (j < high) { t[k] = a[j]; j = j + 1; k = k + 1; }
    k = low;
    while (k < high) { a[k] = t[k]; k = k + 1; }
}
void sort(int a[], int t[], int low, int high) {
    int middle;
    if (high - low < 2) return;
    middle = (low + high) / 2;
    sort(a, t, low, middle); sort(a, t, middle, high);
    merge(a, t, low, middle, high);
}
void main(void) {
    int round; int i;
    while (round < 6) {
        i = 0;
        while (i < 500000) { data[i] = random(); i = i + 1; }
        sort(data, spare, 0, 500000);
        write(data[1000 * round]);
        round = round + 1;
    }
}
