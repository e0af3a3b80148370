void main(void) {
    // say hello, then stop
    write("hello");
}
