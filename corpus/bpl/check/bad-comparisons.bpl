void nothing(void) { }
void main(void) {
    int *p;
    string *q;
    int a[2];
    p == 0;
    p < q;
    a != p;
    nothing() == 1;
    nothing() < nothing();
    nothing() != nothing();
    p <= p;
    a > a;
    a >= a;
}
