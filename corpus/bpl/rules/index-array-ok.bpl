void main(void) {
    int n;
    int *p;
    p = &n;
    *p = 7;
    write(n);
}
