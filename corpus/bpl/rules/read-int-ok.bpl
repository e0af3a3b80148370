void main(void) {
    write(read() + read());
}
