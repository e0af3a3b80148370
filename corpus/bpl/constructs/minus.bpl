void main(void) {
    write(7 - 5);
    write(20 - 3);
}
