void nothing(void) { }
void main(void) {
    string s;
    int *p;
    int a[2];
    s = s + s;
    p = p - 1;
    2 * a;
    nothing() / 2;
    2 % s;
    p = -p;
}
