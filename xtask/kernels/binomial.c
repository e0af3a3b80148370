#include <stdio.h>

static void choose(int n, int k, int *result) {
    if (k == 0 || k == n) {
        *result = 1;
    } else {
        int left, right;
        choose(n - 1, k - 1, &left);
        choose(n - 1, k, &right);
        *result = left + right;
    }
}

int main(void) {
    int answer;
    choose(30, 14, &answer);
    printf("%d\n", answer);
}
