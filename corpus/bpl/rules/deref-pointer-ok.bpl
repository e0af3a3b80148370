void main(void) {
    int n;
    int *p;
    p = &n;
    *p = 5;
    write(n);
}
