void main(void) {
    int n;
    if (n == 0) write("zero");
}
