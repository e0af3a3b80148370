#include <stdio.h>
#include <string.h>

int main(void) {
    long count = 0;
    for (long n = 1; n <= 2000000; n++) {
        char left[64], right[64];
        size_t length = 0;
        for (long rest = n; rest >= 1; rest /= 3) {
            memmove(left + 1, left, length);
            left[0] = right[length++] = "abc"[rest % 3];
        }
        count += memcmp(left, right, length) == 0;
    }
    printf("%ld\n", count);
}
