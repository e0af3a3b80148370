#include <stdio.h>

static int column[13], rising[25], falling[25];

static int place(int row, int n) {
    if (row == n) return 1;
    int ways = 0;
    for (int c = 0; c < n; c++)
        if (column[c] + rising[row + c] + falling[row - c + n - 1] == 0) {
            column[c] = rising[row + c] = falling[row - c + n - 1] = 1;
            ways += place(row + 1, n);
            column[c] = rising[row + c] = falling[row - c + n - 1] = 0;
        }
    return ways;
}

int main(void) {
    printf("%d \n", place(0, 13));
}
