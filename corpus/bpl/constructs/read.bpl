void main(void) {
    write(read());
    write(read());
}
