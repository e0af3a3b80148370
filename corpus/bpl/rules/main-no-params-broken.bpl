void main(int n) {
    write(2 * n);
}
