void main(void) {
    write(1);
    int x;
    x = 2;
}
