void main(void) {
    int x, y;
    write(x);
}
