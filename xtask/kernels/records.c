#include <stdio.h>

int main(void) {
    int left, number, greatest = 0;
    if (scanf("%d", &left) != 1) return 1;
    for (; left > 0 && scanf("%d", &number) == 1; left--) {
        if (number > greatest) greatest = number;
        printf("%d \n", greatest);
    }
}
