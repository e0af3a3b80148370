void main(void) {
    int n;
    n = read();
    write(2 * n);
}
