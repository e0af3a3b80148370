int g;
void none(void) { }
void two(int a[], int *p) { }
void main(void) {
    int a[2];
    string s[2];
    g("x");
    none(1);
    two();
    two("x");
    two(a, &g, 3);
    two(a, a);
    two(&g, &g);
    two(s, &g);
    two(a, 0);
    two(a, &s[0]);
    two(a, none());
}
