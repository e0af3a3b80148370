void main(void) {
    int n;
    n = read;
}
