/* Backtracking over global arrays: counts the ways to place 13 queens. */
int column[13]; int rising[25]; int falling[25];
int place(int row, int n) {
    int c; int ways;
    if (row == n) return 1;
    while (c < n) {
        if (column[c] + rising[row + c] + falling[row - c + n - 1] == 0) {
            column[c] = rising[row + c] = falling[row - c + n - 1] = 1;
            ways = ways + place(row + 1, n);
            column[c] = rising[row + c] = falling[row - c + n - 1] = 0;
        }
        c = c + 1;
    }
    return ways;
}
void main(void) { write(place(0, 13)); writeln(); }
