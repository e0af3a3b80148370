void main(void) {
    write("done");
    return 0;
}
