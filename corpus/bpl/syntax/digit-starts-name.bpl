void main(void) {
    int 2x;
}
