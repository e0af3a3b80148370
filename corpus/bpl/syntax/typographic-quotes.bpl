void main(void) {
    write(“hello there”);
}
