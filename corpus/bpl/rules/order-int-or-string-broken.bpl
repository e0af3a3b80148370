void smaller(int *p, int *q) {
    if (p < q) write(*p); else write(*q);
}
void main(void) {
    int a;
    int b;
    a = 5;
    b = 2;
    smaller(&a, &b);
}
