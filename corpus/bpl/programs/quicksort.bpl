void swap(int *a, int *b) {
    int kept;
    kept = *a;
    *a = *b;
    *b = kept;
}

/* Puts a[high] where it belongs, smaller elements before it, and returns its place. */
int partition(int a[], int low, int high) {
    int place;
    int i;
    place = i = low;
    while (i < high) {
        if (a[i] < a[high]) {
            swap(&a[i], &a[place]);
            place = place + 1;
        }
        i = i + 1;
    }
    swap(&a[place], &a[high]);
    return place;
}

void sort(int a[], int low, int high) {
    int middle;
    if (low >= high) return;
    middle = partition(a, low, high);
    sort(a, low, middle - 1);
    sort(a, middle + 1, high);
}

void main(void) {
    int numbers[100];
    int count;
    int i;
    count = read();
    i = 0;
    while (i < count) {
        numbers[i] = read();
        i = i + 1;
    }
    sort(numbers, 0, count - 1);
    i = 0;
    while (i < count) {
        write(numbers[i]);
        i = i + 1;
    }
    writeln();
}
