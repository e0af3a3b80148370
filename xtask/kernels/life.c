#include <stdio.h>

static int board[40000], after[40000];
static int seed;

static int next(void) {
    return seed = (seed * 1103 + 12345) % 1000003;
}

static int at(int cells[], int row, int column) {
    return cells[(row + 200) % 200 * 200 + (column + 200) % 200];
}

static void step(int from[], int to[]) {
    for (int r = 0; r < 200; r++)
        for (int c = 0; c < 200; c++) {
            int near = at(from, r - 1, c - 1) + at(from, r - 1, c) + at(from, r - 1, c + 1)
                     + at(from, r, c - 1) + at(from, r, c + 1)
                     + at(from, r + 1, c - 1) + at(from, r + 1, c) + at(from, r + 1, c + 1);
            to[r * 200 + c] = near == 3 ? 1 : near == 2 ? from[r * 200 + c] : 0;
        }
}

int main(void) {
    int alive = 0;
    for (int i = 0; i < 40000; i++) board[i] = next() % 3 == 0;
    for (int i = 0; i < 600; i++) {
        step(board, after);
        step(after, board);
    }
    for (int i = 0; i < 40000; i++) alive += board[i];
    printf("%d ", alive);
}
