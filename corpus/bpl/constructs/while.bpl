void main(void) {
    int a; int b;
    a = 2; b = 1;
    while (a) { write(a); a = b; b = 0; }
    while (a) write(8);
    write(9);
}
