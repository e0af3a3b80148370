void main(void) {
    write(1, 2);
}
