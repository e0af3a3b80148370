void main(void) {
    write("hello");
}
