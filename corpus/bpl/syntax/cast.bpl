void main(void) {
    int n;
    n = (int) "1";
}
