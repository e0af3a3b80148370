void main(void) {
    int f;
    f(1);
}
