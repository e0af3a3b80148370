void main(void) {
    int a[2][2];
}
