void main(void) {
    write("a\q");
}
