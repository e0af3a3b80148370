void main(void) {
    int n;
    int *p;
    n = 5;
    p = &5;
    write(*p);
}
