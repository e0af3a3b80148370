int say(int n) { write(n); return n; }
int g;
int bump(void) { g = g + 10; return 1; }

void main(void) {
    int x;
    write(say(1) - say(2) * say(3)); writeln();
    write(g + bump()); write(bump() + g); writeln();
    x = 1;
    write(x + (x = 5)); write((x = 2) * x);
}
