void main(void) {
    int one(void) { return 1; }
    write(one());
}
