/* Knuth-Morris-Pratt: counts how often pieces of a random four-letter text occur in it. */
int text[200000];
void prepare(int pattern[], int m, int border[]) {
    int i; int k;
    border[0] = 0; i = 1;
    while (i < m) {
        if (pattern[i] == pattern[k]) { k = k + 1; border[i] = k; i = i + 1; }
        else if (k > 0) k = border[k - 1];
        else { border[i] = 0; i = i + 1; }
    }
}
int occurrences(int s[], int n, int pattern[], int m) {
    int border[16]; int i; int k; int count;
    prepare(pattern, m, border);
    while (i < n) {
        if (s[i] == pattern[k]) {
            i = i + 1; k = k + 1;
            if (k == m) { count = count + 1; k = border[k - 1]; }
        }
        else if (k > 0) k = border[k - 1];
        else i = i + 1;
    }
    return count;
}
void main(void) {
    int pattern[16]; int seed; int i; int piece; int m; int total;
    seed = 5;
    while (i < 200000) {
        seed = (seed * 1597 + 51749) % 1299709;
        text[i] = seed / 100 % 4;
        i = i + 1;
    }
    while (piece < 200) {
        m = 3 + piece % 10; i = 0;
        while (i < m) { pattern[i] = text[piece * 311 + i]; i = i + 1; }
        total = total + occurrences(text, 200000, pattern, m);
        piece = piece + 1;
    }
    write(total); writeln();
}
