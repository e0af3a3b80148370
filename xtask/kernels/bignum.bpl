/* Big numbers in base 10,000: squares a factorial by long multiplication and adds up the digits. */
int scale(int a[], int length, int factor) {
    int i; int carry;
    while (i < length) {
        carry = carry + a[i] * factor;
        a[i] = carry % 10000; carry = carry / 10000;
        i = i + 1;
    }
    while (carry > 0) { a[length] = carry % 10000; carry = carry / 10000; length = length + 1; }
    return length;
}
int multiply(int a[], int n, int b[], int m, int product[]) {
    int i; int j; int carry;
    while (i < n + m) { product[i] = 0; i = i + 1; }
    i = 0;
    while (i < n) {
        carry = 0; j = 0;
        while (j < m) {
            carry = carry + product[i + j] + a[i] * b[j];
            product[i + j] = carry % 10000; carry = carry / 10000;
            j = j + 1;
        }
        product[i + m] = carry;
        i = i + 1;
    }
    if (product[n + m - 1] == 0) return n + m - 1;
    return n + m;
}
int digitSum(int a[], int length) {
    int i; int sum; int part;
    while (i < length) {
        part = a[i];
        while (part > 0) { sum = sum + part % 10; part = part / 10; }
        i = i + 1;
    }
    return sum;
}
void main(void) {
    int factorial[8000]; int square[16000]; int length; int k;
    factorial[0] = 1; length = 1; k = 2;
    while (k <= 7500) { length = scale(factorial, length, k); k = k + 1; }
    write(length); write(digitSum(factorial, length)); writeln();
    length = multiply(factorial, length, factorial, length, square);
    write(length); write(digitSum(square, length)); writeln();
}
