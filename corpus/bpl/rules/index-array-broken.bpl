void main(void) {
    int n;
    int *p;
    p = &n;
    p[0] = 7;
    write(n);
}
