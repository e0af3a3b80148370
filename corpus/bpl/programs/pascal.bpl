/* Turns row n - 1 into row n, from the right so that no entry is lost. */
void next_row(int row[], int n) {
    while (n > 0) {
        row[n] = row[n] + row[n - 1];
        n = n - 1;
    }
}

void show(int row[], int n) {
    int i;
    while (i <= n) {
        write(row[i]);
        i = i + 1;
    }
    writeln();
}

void main(void) {
    int row[7];
    int n;
    row[0] = 1;
    while (n < 7) {
        next_row(row, n);
        show(row, n);
        n = n + 1;
    }
}
