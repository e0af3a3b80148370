void main(void) {
    write(10 - 4 - 3);
    write(100 / 10 / 5);
}
