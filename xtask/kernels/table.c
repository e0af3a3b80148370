#include <stdio.h>

int main(void) {
    for (int i = 0; i < 3000000; i++) printf("%d %d %d\n", i, i * 7 % 1000, 0 - i / 3);
}
