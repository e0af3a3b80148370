#include <stdio.h>

static int text[200000];

static void prepare(int pattern[], int m, int border[]) {
    int i = 1, k = 0;
    border[0] = 0;
    while (i < m) {
        if (pattern[i] == pattern[k]) border[i++] = ++k;
        else if (k > 0) k = border[k - 1];
        else border[i++] = 0;
    }
}

static int occurrences(int s[], int n, int pattern[], int m) {
    int border[16], i = 0, k = 0, count = 0;
    prepare(pattern, m, border);
    while (i < n) {
        if (s[i] == pattern[k]) {
            i++;
            if (++k == m) { count++; k = border[k - 1]; }
        }
        else if (k > 0) k = border[k - 1];
        else i++;
    }
    return count;
}

int main(void) {
    int pattern[16], seed = 5, total = 0;
    for (int i = 0; i < 200000; i++) {
        seed = (seed * 1597 + 51749) % 1299709;
        text[i] = seed / 100 % 4;
    }
    for (int piece = 0; piece < 200; piece++) {
        int m = 3 + piece % 10;
        for (int i = 0; i < m; i++) pattern[i] = text[piece * 311 + i];
        total += occurrences(text, 200000, pattern, m);
    }
    printf("%d \n", total);
}
