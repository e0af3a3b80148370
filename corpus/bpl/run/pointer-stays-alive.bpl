int *g;
void keep(int *p) { int own; g = p; }
void down(int n) {
    int cell;
    if (n == 2) { cell = 7; g = &cell; }
    if (n > 0) down(n - 1);
    write(*g);
}

void main(void) {
    int x; int *p;
    x = 5;
    { int y; p = &y; p = &x; }
    keep(p);
    write(*p); write(*g);
    down(2);
}
