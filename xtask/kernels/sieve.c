#include <stdio.h>

static int composite[100000];

static int sieve(int limit) {
    int count = 0;
    for (int i = 0; i < limit; i++) composite[i] = 0;
    for (int i = 2; i < limit; i++)
        if (composite[i] == 0) {
            count++;
            for (int j = i + i; j < limit; j += i) composite[j] = 1;
        }
    return count;
}

int main(void) {
    int total = 0;
    for (int round = 0; round < 1000; round++) total += sieve(100000 - round);
    printf("%d \n", total);
}
