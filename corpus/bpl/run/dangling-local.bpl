int *g;
int leak(void) {
    while (1) { int x; g = &x; { int y; return *g + 1; } }
}

void main(void) {
    write(leak());
    *g = 2;
}
