/* Array parameters in nested loops: powers of a matrix. */
void multiply(int a[], int b[], int product[], int n) {
    int i; int j; int k; int sum;
    while (i < n) {
        j = 0;
        while (j < n) {
            sum = 0; k = 0;
            while (k < n) { sum = sum + a[i * n + k] * b[k * n + j]; k = k + 1; }
            product[i * n + j] = sum % 1009;
            j = j + 1;
        }
        i = i + 1;
    }
}
void main(void) {
    int base[40000]; int even[40000]; int odd[40000]; int i;
    while (i < 40000) { even[i] = base[i] = i * i % 101; i = i + 1; }
    i = 0;
    while (i < 40) { multiply(even, base, odd, 200); multiply(odd, base, even, 200); i = i + 1; }
    write(even[0]); write(even[20100]); write(even[39999]); writeln();
}
