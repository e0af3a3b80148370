int f(void) { return 1; }
void main(void) {
    int n;
    int *p;
    string s;
    int a[2];
    n[0];
    s[0];
    f[0];
    p["x"];
    a[p];
    a[a];
}
