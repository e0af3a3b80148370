void main(void) {
    write(-7 / 2);
    write(-7 % 2);
}
