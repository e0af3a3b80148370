/* Pointers and a flag: heap sort of a million and a half numbers. */
int data[1500000];
int seed;
int random(void) { seed = (seed * 1103 + 12345) % 1000003; return seed; }
void swap(int *x, int *y) { int t; t = *x; *x = *y; *y = t; }
void sift(int a[], int root, int n) {
    int child; int done;
    while (done == 0) {
        child = 2 * root + 1;
        if (child >= n) done = 1;
        else {
            if (child + 1 < n) if (a[child + 1] > a[child]) child = child + 1;
            if (a[root] < a[child]) { swap(&a[root], &a[child]); root = child; } else done = 1;
        }
    }
}
void main(void) {
    int i; int n;
    n = 1500000;
    while (i < n) { data[i] = random(); i = i + 1; }
    i = n / 2;
    while (i >= 0) { sift(data, i, n); i = i - 1; }
    i = n - 1;
    while (i > 0) { swap(&data[0], &data[i]); sift(data, 0, i); i = i - 1; }
    write(data[0]); write(data[n / 2]); write(data[n - 1]);
}
