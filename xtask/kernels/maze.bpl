/* Graphs: breadth-first search through a grid with walls, from 100 starts. */
int wall[250000]; int steps[250000]; int queue[250000]; int head; int tail; int side;
int seed;
int random(void) { seed = (seed * 1103 + 12345) % 1000003; return seed; }
void visit(int row, int column, int count) {
    int cell;
    if (row < 0) return;
    if (row >= side) return;
    if (column < 0) return;
    if (column >= side) return;
    cell = row * side + column;
    if (wall[cell]) return;
    if (steps[cell] >= 0) return;
    steps[cell] = count; queue[tail] = cell; tail = tail + 1;
}
int search(int start) {
    int i; int cell; int row; int column;
    while (i < side * side) { steps[i] = -1; i = i + 1; }
    head = 0; tail = 0;
    visit(start, start, 0);
    while (head < tail) {
        cell = queue[head]; head = head + 1;
        row = cell / side; column = cell % side;
        visit(row - 1, column, steps[cell] + 1); visit(row + 1, column, steps[cell] + 1);
        visit(row, column - 1, steps[cell] + 1); visit(row, column + 1, steps[cell] + 1);
    }
    return steps[cell];
}
void main(void) {
    int i; int sum;
    side = 500;
    while (i < side * side) { wall[i] = random() % 4 == 0; i = i + 1; }
    i = 0;
    while (i < 100) { sum = sum + search(i * 5); i = i + 1; }
    write(sum);
}
