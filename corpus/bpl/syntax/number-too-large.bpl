void main(void) {
    write(2147483647);
    write(-2147483648);
}
