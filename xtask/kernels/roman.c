#include <stdio.h>
#include <string.h>

static char *take(char *end, long *n, long value, const char *letters) {
    for (; value <= *n; *n -= value) end = stpcpy(end, letters);
    return end;
}

static void roman(char *end, long n) {
    static const long values[] = {1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1};
    static const char *letters[] = {"M", "CM", "D", "CD", "C", "XC", "L", "XL", "X", "IX", "V", "IV", "I"};
    for (int i = 0; i < 13; i++) end = take(end, &n, values[i], letters[i]);
}

int main(void) {
    char last[32] = "", next[32];
    for (long i = 0; i <= 5999999; i++) {
        roman(next, i % 3999 + 1);
        if (strcmp(last, next) <= 0) strcpy(last, next);
    }
    puts(last);
}
