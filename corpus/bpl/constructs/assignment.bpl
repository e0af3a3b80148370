void main(void) {
    int a; int b;
    a = 3; b = a; a = 4;
    write(b); write(a);
}
