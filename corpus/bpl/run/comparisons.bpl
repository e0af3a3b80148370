void all(int a, int b) {
    write(a < b); write(a <= b); write(a == b); write(a != b); write(a >= b); write(a > b);
    writeln();
}

void main(void) {
    int n;
    all(-1, 1); all(2, 2); all(3, -4);
    n = -2;
    while (n) { write(n); n = n + 1; }
    if (256) if (n) write("inner"); else write("nearest");
}
