void main(void) {
    read();
    write(read());
}
