void main(void) {
    int *p;
    { int x; x = 1; p = &x; write(*p); }
    write(*p);
}
