void swap(int *a, int *b) { int t; t = *a; *a = *b; *b = t; }
int twice(int n) { int *p; p = &n; *p = *p * 2; return n; }

void main(void) {
    int x; int a[2]; int *p; int *q; string s[2]; string *t;
    x = 1; a[1] = 2;
    swap(&x, &a[1]);
    write(x); write(a[1]); write(twice(21));
    t = &s[1]; *t = "text"; write(s[1]);
    p = q = &a[0];
    write(p == q); write(p == &a[1]); write(p != &x); write(*(&x));
}
