void main(void) {
    int n; int *p;
    p = n;
}
