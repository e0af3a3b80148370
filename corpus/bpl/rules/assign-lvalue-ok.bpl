void main(void) {
    int n;
    n = n + 1;
    write(n);
}
