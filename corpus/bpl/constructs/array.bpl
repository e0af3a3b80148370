void main(void) {
    int a[3];
    a[0] = 5; a[1] = 6; a[2] = 7;
    write(a[0]); write(a[1]); write(a[2]);
}
