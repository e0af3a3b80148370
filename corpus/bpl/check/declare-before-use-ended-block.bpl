void main(void) {
    int n;
    { int m; m = 1; }
    m = 2;
}
