void show(int a, int b, int c) { write(a); write(b); write(c); }
void main(void) {
    show(1, 2, 3);
}
