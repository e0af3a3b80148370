void nothing(void) { return nothing(); }
string name(void) {
    return;
    return 1;
    return nothing();
}
void main(void) {
    int *p;
    int a[2];
    if (nothing())
        write(p);
    else
        while (a)
            write(nothing());
}
