void main(void) {
    int n;
    n = 1;
    { int n; n = 2; write(n); }
    write(n);
}
