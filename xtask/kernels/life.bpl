/* A stencil with a helper: 1,200 generations of the game of life on a ring of 200 by 200. */
int board[40000]; int after[40000];
int seed;
int random(void) { seed = (seed * 1103 + 12345) % 1000003; return seed; }
int at(int cells[], int row, int column) { return cells[(row + 200) % 200 * 200 + (column + 200) % 200]; }
void step(int from[], int to[]) {
    int r; int c; int near;
    while (r < 200) {
        c = 0;
        while (c < 200) {
            near = at(from, r - 1, c - 1) + at(from, r - 1, c) + at(from, r - 1, c + 1)
                 + at(from, r, c - 1) + at(from, r, c + 1)
                 + at(from, r + 1, c - 1) + at(from, r + 1, c) + at(from, r + 1, c + 1);
            if (near == 3) to[r * 200 + c] = 1;
            else if (near == 2) to[r * 200 + c] = from[r * 200 + c];
            else to[r * 200 + c] = 0;
            c = c + 1;
        }
        r = r + 1;
    }
}
void main(void) {
    int i; int alive;
    while (i < 40000) { board[i] = random() % 3 == 0; i = i + 1; }
    i = 0;
    while (i < 600) { step(board, after); step(after, board); i = i + 1; }
    i = 0;
    while (i < 40000) { alive = alive + board[i]; i = i + 1; }
    write(alive);
}
