void main(void) {
    write("a" / 2);
}
