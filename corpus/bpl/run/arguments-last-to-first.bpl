int say(int n) { write(n); return n; }
void show(int a, int b, int c) { writeln(); write(a); write(b); write(c); writeln(); }

void main(void) {
    int x;
    show(say(1), say(2), say(3));
    show(read(), read(), read());
    show(x, x = 5, x);
}
