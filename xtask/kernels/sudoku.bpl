/* Backtracking: reads a sudoku with too few clues and counts its solutions. */
int allowed(int grid[], int row, int col, int digit) {
    int i; int j; int top; int left;
    while (i < 9) {
        if (grid[row * 9 + i] == digit) return 0;
        if (grid[i * 9 + col] == digit) return 0;
        i = i + 1;
    }
    top = row - row % 3; left = col - col % 3;
    i = 0;
    while (i < 3) {
        j = 0;
        while (j < 3) {
            if (grid[(top + i) * 9 + left + j] == digit) return 0;
            j = j + 1;
        }
        i = i + 1;
    }
    return 1;
}
int solve(int grid[], int cell, int *guesses) {
    int digit; int count;
    if (cell == 81) return 1;
    if (grid[cell] != 0) return solve(grid, cell + 1, guesses);
    digit = 1;
    while (digit <= 9) {
        if (allowed(grid, cell / 9, cell % 9, digit)) {
            grid[cell] = digit;
            *guesses = *guesses + 1;
            count = count + solve(grid, cell + 1, guesses);
            grid[cell] = 0;
        }
        digit = digit + 1;
    }
    return count;
}
void main(void) {
    int grid[81]; int i; int guesses;
    while (i < 81) { grid[i] = read(); i = i + 1; }
    write(solve(grid, 0, &guesses)); write("solutions after"); write(guesses); write("guesses");
    writeln();
}
