/* Text building: spells amounts in words, and finds the first and last in dictionary order. */
#include <stdio.h>
#include <string.h>

static const char *const small[] = {
    "", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve",
    "thirteen", "fourteen", "fifteen", "sixteen", "seventeen", "eighteen", "nineteen"};
static const char *const tens[] = {
    "", "", "twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety"};

/* Writes n in words at out, and returns the end of the text. */
static char *spell(char *out, long long n) {
    if (n <= 19) return stpcpy(out, small[n]);
    if (n <= 99) {
        out = stpcpy(out, tens[n / 10]);
        if (n % 10) out = stpcpy(stpcpy(out, "-"), small[n % 10]);
        return out;
    }
    long long rest;
    if (n <= 999) {
        out = stpcpy(stpcpy(out, small[n / 100]), " hundred");
        rest = n % 100;
    } else if (n <= 999999) {
        out = stpcpy(spell(out, n / 1000), " thousand");
        rest = n % 1000;
    } else {
        out = stpcpy(spell(out, n / 1000000), " million");
        rest = n % 1000000;
    }
    if (rest == 0) return out;
    if (rest <= 99) return spell(stpcpy(out, " and "), rest);
    return spell(stpcpy(out, " "), rest);
}

static void survey(long long low, long long high) {
    char first[160], last[160], previous[160], words[160];
    long long rises = 0;
    spell(first, low);
    strcpy(last, first);
    strcpy(previous, first);
    for (long long n = low + 1; n <= high; n++) {
        spell(words, n);
        if (strcmp(words, first) <= 0) strcpy(first, words);
        if (strcmp(last, words) <= 0) strcpy(last, words);
        if (strcmp(previous, words) <= 0) rises++;
        strcpy(previous, words);
    }
    printf("%lld to %lld: %lld follow their predecessor\n", low, high, rises);
    printf("  first: %s\n  last: %s\n", first, last);
}

int main(void) {
    char words[160];
    for (long long amount = 7; amount <= 999999999; amount = amount * 13 + 5) {
        spell(words, amount);
        printf("%lld: %s\n", amount, words);
    }
    for (long long low = 1; low <= 4000000; low += 500000) survey(low, low + 499999);
}
