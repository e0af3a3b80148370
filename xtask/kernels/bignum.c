#include <stdio.h>

static int scale(int a[], int length, int factor) {
    int carry = 0;
    for (int i = 0; i < length; i++) {
        carry += a[i] * factor;
        a[i] = carry % 10000;
        carry /= 10000;
    }
    for (; carry > 0; carry /= 10000) a[length++] = carry % 10000;
    return length;
}

static int multiply(int a[], int n, int b[], int m, int product[]) {
    for (int i = 0; i < n + m; i++) product[i] = 0;
    for (int i = 0; i < n; i++) {
        int carry = 0;
        for (int j = 0; j < m; j++) {
            carry = carry + product[i + j] + a[i] * b[j];
            product[i + j] = carry % 10000;
            carry /= 10000;
        }
        product[i + m] = carry;
    }
    return product[n + m - 1] == 0 ? n + m - 1 : n + m;
}

static int digit_sum(int a[], int length) {
    int sum = 0;
    for (int i = 0; i < length; i++)
        for (int part = a[i]; part > 0; part /= 10) sum += part % 10;
    return sum;
}

int main(void) {
    int factorial[8000] = {1}, square[16000], length = 1;
    for (int k = 2; k <= 7500; k++) length = scale(factorial, length, k);
    printf("%d %d \n", length, digit_sum(factorial, length));
    length = multiply(factorial, length, factorial, length, square);
    printf("%d %d \n", length, digit_sum(square, length));
}
