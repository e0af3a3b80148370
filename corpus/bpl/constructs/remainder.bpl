void main(void) {
    write(12 % 4);
    write(17 % 5);
}
