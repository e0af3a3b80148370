void main(void) {
    write("Hello there");
}
