int *null; int *g;
void leak(void) { int x; g = &x; }

void main(void) {
    int *p; int *q; int live;
    { int x; p = &x; write(p == null); }
    leak();
    q = p;
    write(p == null); write(q == g); write(null != g); write(p == &live);
    p = &live; *p = 3; write(live);
}
