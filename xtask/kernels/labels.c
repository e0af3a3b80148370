#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char *label(long long n) {
    char digits[20];
    int count = 0;
    do digits[count++] = '0' + n % 10; while (n /= 10);
    char *text = malloc(count + 7), *end = text + 5;
    memcpy(text, "item ", 5);
    while (count) *end++ = digits[--count];
    memcpy(end, ".", 2);
    return text;
}

int main(void) {
    char *greatest = calloc(1, 1), *marks = calloc(1, 1);
    size_t length = 0;
    for (long long i = 0; i <= 4999999; i++) {
        char *next = label(i * 7919 - i * 7919 / 1000003 * 1000003);
        if (strcmp(greatest, next) <= 0) {
            free(greatest);
            greatest = next;
            marks = realloc(marks, length + 2);
            memcpy(marks + length++, "+", 2);
        } else {
            free(next);
        }
    }
    printf("%s\n%s\n", greatest, marks);
}
