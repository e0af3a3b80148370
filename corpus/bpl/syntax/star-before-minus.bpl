void main(void) {
    int n; int *p;
    n = 1; p = &n;
    write(*-p);
}
