void main(void) {
    int a; int b;
    a = b = 3;
    write(a); write(b);
}
