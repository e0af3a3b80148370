void main(void) {
    int n;
    int *p;
    p = &n;
    if (p) write("set"); else write("zero");
}
