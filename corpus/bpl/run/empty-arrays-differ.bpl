int a[0]; int b[0];

void main(void) {
    int c[0]; int d[0]; int e[1];
    write(a == a); write(a == b); write(c == c); write(c == d); write(d == e); write(b == c);
}
