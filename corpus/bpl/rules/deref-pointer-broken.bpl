void main(void) {
    int n;
    int *p;
    p = &n;
    *n = 5;
    write(n);
}
