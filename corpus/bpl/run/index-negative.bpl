int a[3];

void main(void) {
    write(a[0]);
    a[-1];
}
