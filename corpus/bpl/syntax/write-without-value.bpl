void main(void) {
    write();
}
