int f(int given[]) {
    int a[2];
    int n;
    int *p;
    string s;
    3 = s;
    f(a) = 1;
    &n = p;
    (n = 1) = 2;
    a = 1;
    given = a;
    p = 0;
    p = a;
    p = &s;
    *p = s;
    s = n = 1;
    return 0;
}
void main(void) { }
