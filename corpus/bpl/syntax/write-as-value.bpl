void main(void) {
    int x;
    x = write(1);
}
