void main(void) {
    int n;
    n = 3;
    while (n) {
        write(n);
        n = n - 1;
    }
}
