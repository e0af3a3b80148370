void nothing(void) { }
void main(void) {
    int n;
    int *p;
    int a[2];
    p = &*p;
    p = &nothing();
    p = &(n + 1);
    p = &"text";
    p = &p;
    p = &a;
    n = *a;
    n = **p;
}
