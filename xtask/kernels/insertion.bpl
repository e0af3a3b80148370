/* A loop that ends by a flag: insertion sort of 40,000 numbers. */
int data[40000];
int seed;
int random(void) { seed = (seed * 1103 + 12345) % 1000003; return seed; }
void sort(int a[], int n) {
    int i; int j; int key; int moving;
    i = 1;
    while (i < n) {
        key = a[i]; j = i - 1; moving = 1;
        while (moving) {
            if (j < 0) moving = 0;
            else if (a[j] > key) { a[j + 1] = a[j]; j = j - 1; }
            else moving = 0;
        }
        a[j + 1] = key;
        i = i + 1;
    }
}
void main(void) {
    int i;
    while (i < 40000) { data[i] = random(); i = i + 1; }
    sort(data, 40000);
    write(data[0]); write(data[20000]); write(data[39999]);
}
