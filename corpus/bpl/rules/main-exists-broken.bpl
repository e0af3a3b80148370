void start(void) {
    write("hello");
}
