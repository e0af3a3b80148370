int n; string s; int a[2]; string t[2]; int *p;

void main(void) {
    int m; string u; int b[2]; string v[2]; int *q;
    write(n); write(s); write(a[1]); write(t[1]);
    write(m); write(u); write(b[1]); write(v[1]);
    write(p == q);
}
