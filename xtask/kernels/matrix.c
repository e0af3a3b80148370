#include <stdio.h>

static void multiply(int a[], int b[], int product[], int n) {
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++) {
            int sum = 0;
            for (int k = 0; k < n; k++) sum += a[i * n + k] * b[k * n + j];
            product[i * n + j] = sum % 1009;
        }
}

int main(void) {
    int base[40000], even[40000], odd[40000];
    for (int i = 0; i < 40000; i++) even[i] = base[i] = i * i % 101;
    for (int i = 0; i < 40; i++) { multiply(even, base, odd, 200); multiply(odd, base, even, 200); }
    printf("%d %d %d \n", even[0], even[20100], even[39999]);
}
