void main(void) {
    int n;
    m = 1;
}
