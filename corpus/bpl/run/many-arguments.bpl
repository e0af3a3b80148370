void show(int a, string b, int c[], int *d, int e, string f[], string *g, int h, int i, int j) {
    write(a); write(b); write(c[1]); write(*d); write(e);
    write(f[0]); write(*g); write(h); write(i); write(j);
    a = 0; b = "changed";
}

void main(void) {
    int n; int ints[2]; string s; string strings[1];
    n = 4; ints[1] = 3; s = "g"; strings[0] = "f";
    show(n, s, ints, &n, 5, strings, &s, 8, 9, 10);
    write(n); write(s);
}
