void main(void) {
    int n;
    int *p;
    n = 5;
    p = &n;
    write(*p);
}
