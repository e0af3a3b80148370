void main(void) {
    int a[2]; int *p;
    a[1] = 1; p = &a[1]; *p = 2;
    write(a[1]);
}
