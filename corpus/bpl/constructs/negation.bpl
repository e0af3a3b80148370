void main(void) {
    int n;
    n = 7;
    write(-n);
    write(-3);
}
