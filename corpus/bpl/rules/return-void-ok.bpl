void main(void) {
    write("done");
    return;
}
