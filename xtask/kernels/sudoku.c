#include <stdio.h>

static int allowed(int grid[], int row, int col, int digit) {
    for (int i = 0; i < 9; i++)
        if (grid[row * 9 + i] == digit || grid[i * 9 + col] == digit) return 0;
    int top = row - row % 3, left = col - col % 3;
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            if (grid[(top + i) * 9 + left + j] == digit) return 0;
    return 1;
}

static int solve(int grid[], int cell, int *guesses) {
    if (cell == 81) return 1;
    if (grid[cell] != 0) return solve(grid, cell + 1, guesses);
    int count = 0;
    for (int digit = 1; digit <= 9; digit++)
        if (allowed(grid, cell / 9, cell % 9, digit)) {
            grid[cell] = digit;
            ++*guesses;
            count += solve(grid, cell + 1, guesses);
            grid[cell] = 0;
        }
    return count;
}

int main(void) {
    int grid[81], guesses = 0;
    for (int i = 0; i < 81; i++)
        if (scanf("%d", &grid[i]) != 1) return 1;
    int count = solve(grid, 0, &guesses);
    printf("%d solutions after %d guesses \n", count, guesses);
}
