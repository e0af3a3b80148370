int *null;

void main(void) {
    int i;
    while (i < 2) {
        int n; string s; int a[3]; int *p;
        write(n); write(s); write(a[2]); write(p == null); writeln();
        n = 1; s = "used"; a[2] = 2; p = &i;
        i = i + 1;
    }
    { int x; x = 9; }
    { int y; write(y); }
}
