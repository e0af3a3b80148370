#include <stdio.h>

enum { side = 500 };
static int wall[250000], steps[250000], queue[250000], head, tail;
static int seed;

static int next(void) {
    return seed = (seed * 1103 + 12345) % 1000003;
}

static void visit(int row, int column, int count) {
    if (row < 0 || row >= side || column < 0 || column >= side) return;
    int cell = row * side + column;
    if (wall[cell] || steps[cell] >= 0) return;
    steps[cell] = count;
    queue[tail++] = cell;
}

static int search(int start) {
    int cell = 0;
    for (int i = 0; i < side * side; i++) steps[i] = -1;
    head = tail = 0;
    visit(start, start, 0);
    while (head < tail) {
        cell = queue[head++];
        int row = cell / side, column = cell % side;
        visit(row - 1, column, steps[cell] + 1);
        visit(row + 1, column, steps[cell] + 1);
        visit(row, column - 1, steps[cell] + 1);
        visit(row, column + 1, steps[cell] + 1);
    }
    return steps[cell];
}

int main(void) {
    int sum = 0;
    for (int i = 0; i < side * side; i++) wall[i] = next() % 4 == 0;
    for (int i = 0; i < 100; i++) sum += search(i * 5);
    printf("%d ", sum);
}
