int size;
int column[12]; /* the column of the queen in each row */
int solutions;

int isSafe(int row, int col) {
    int above;
    above = 0;
    while (above < row) {
        int apart;
        apart = column[above] - col;
        if (apart == 0) return 0;
        if (apart * apart == (row - above) * (row - above)) return 0;
        above = above + 1;
    }
    return 1;
}

void draw(void) {
    int row;
    row = 0;
    while (row < size) {
        int col;
        col = 0;
        while (col < size) {
            if (column[row] == col) write("Q"); else write(".");
            col = col + 1;
        }
        writeln();
        row = row + 1;
    }
}

void place(int row) {
    int col;
    if (row == size) {
        if (solutions == 0) draw();
        solutions = solutions + 1;
        return;
    }
    col = 0;
    while (col < size) {
        if (isSafe(row, col)) {
            column[row] = col;
            place(row + 1);
        }
        col = col + 1;
    }
}

void main(void) {
    size = read();
    place(0);
    write(solutions);
    write("solutions");
    writeln();
}
