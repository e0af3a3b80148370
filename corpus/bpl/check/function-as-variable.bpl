int f(int n) { return n; }
void main(void) {
    int *p;
    f = 1;
    write(f + 1);
    p = &f;
    f(f);
    if (f) return;
}
