void main(void) {
    write(7);
    write(120);
}
