void use(int *p) {
    write(*p);
}
void spoil(int *p) {
    int *q;
    { int x; p = &x; }
    q = p;
    use(q);
}

void main(void) {
    int live;
    spoil(&live);
}
