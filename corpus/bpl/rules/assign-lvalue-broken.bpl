void main(void) {
    int n;
    n + 1 = n;
    write(n);
}
