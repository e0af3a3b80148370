void main(void) {
    int n;
    n = twice(int n);
}
