void show(int a, int b) { write(a / b); write(a % b); writeln(); }

void main(void) {
    show(7, 2); show(-7, 2); show(7, -2); show(-7, -2);
    show(-2147483647 - 1, -1);
    write(-7 / 2); write(-7 % 2); write((-2147483647 - 1) / -1); write((-2147483647 - 1) % -1);
}
