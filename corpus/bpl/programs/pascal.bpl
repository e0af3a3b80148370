/* Turns row n - 1 into row n, from the right so that no entry is lost. */
void nextRow(int row[], int n) {
    if (n > 0) row[n] = 0;
    while (n > 0) {
        row[n] = row[n] + row[n - 1];
        n = n - 1;
    }
}

void show(int row[], int n) {
    int i;
    i = 0;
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
    n = 0;
    while (n < 7) {
        nextRow(row, n);
        show(row, n);
        n = n + 1;
    }
}
