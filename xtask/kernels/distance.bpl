/* Dynamic programming in a flat table: the edit distance of two words of 1,000 letters, 100 times. */
int a[1000]; int b[1000]; int table[1002001];
int seed;
int random(void) { seed = (seed * 1103 + 12345) % 1000003; return seed; }
int min(int x, int y) { if (x < y) return x; return y; }
int distance(int n, int m) {
    int i; int j; int w; int cost;
    w = m + 1;
    while (i <= n) { table[i * w] = i; i = i + 1; }
    while (j <= m) { table[j] = j; j = j + 1; }
    i = 1;
    while (i <= n) {
        j = 1;
        while (j <= m) {
            if (a[i - 1] == b[j - 1]) cost = 0; else cost = 1;
            table[i * w + j] = min(min(table[(i - 1) * w + j] + 1, table[i * w + j - 1] + 1),
                                   table[(i - 1) * w + j - 1] + cost);
            j = j + 1;
        }
        i = i + 1;
    }
    return table[n * w + m];
}
void main(void) {
    int round; int i; int sum;
    while (round < 100) {
        i = 0;
        while (i < 1000) { a[i] = random() % 4; b[i] = random() % 4; i = i + 1; }
        sum = sum + distance(1000, 1000 - round);
        round = round + 1;
    }
    write(sum);
}
