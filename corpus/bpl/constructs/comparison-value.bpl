void main(void) {
    write(1 < 2);
    write(2 < 1);
}
