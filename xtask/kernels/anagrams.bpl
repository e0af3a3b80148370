/* A small local array: counts the numbers that have the same digits as their triple. */
int same(int x, int y) {
    int count[10]; int digit;
    while (x > 0) { count[x % 10] = count[x % 10] + 1; x = x / 10; }
    while (y > 0) { count[y % 10] = count[y % 10] - 1; y = y / 10; }
    while (digit < 10) { if (count[digit] != 0) return 0; digit = digit + 1; }
    return 1;
}
void main(void) {
    int n; int found;
    while (n < 12000000) { found = found + same(n, 3 * n); n = n + 1; }
    write(found);
}
