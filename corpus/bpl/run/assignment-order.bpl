int x; int y; int *p;
int redirect(void) { p = &y; return 7; }

void main(void) {
    int a[3]; int i; string s; string t;
    a[i] = i = 2;
    write(a[0]); write(a[2]);
    p = &x;
    *p = redirect();
    write(x); write(y);
    write(s = t = "both"); write(t);
}
