void main(void) {
    int x = 1;
    write(x);
}
