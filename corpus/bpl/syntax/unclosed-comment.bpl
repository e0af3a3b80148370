void main(void) {
    /* say hello
    write("hello");
}
