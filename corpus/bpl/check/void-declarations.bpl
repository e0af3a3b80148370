void a;
void *b;
void c[2];
void f(void d,
       void *e,
       void g[]) { }
void main(void) {
    void
        h;
    h = 1;
    write(a + *b + c[0]);
    f(1, 2, 3);
}
