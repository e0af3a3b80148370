void main(void) {
    write(12 / 4);
    write(7 / 2);
}
