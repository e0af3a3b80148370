void main(void) {
    int n;
    n = 1 write(n);
}
