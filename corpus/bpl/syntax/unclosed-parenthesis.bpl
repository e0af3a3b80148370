void main(void) {
    int n;
    n = (1 + 2;
}
