void main(void) {
    int n;
    read(n);
}
