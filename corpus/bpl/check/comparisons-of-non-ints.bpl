void main(void) {
    int *p;
    int a[2];
    int b[3];
    write("apple" < "pear");
    write(p == p);
    write(a == b);
}
