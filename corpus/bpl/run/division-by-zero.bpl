void main(void) {
    write("before");
    1 / 0;
}
