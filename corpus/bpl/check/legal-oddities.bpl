int none[0];
void nothing(void) { }
string main(void) {
    int x;
    int y;
    int *p;
    (x) = 1;
    p = &(x);
    *(p) = 2;
    y = *(&x) = 3;
    none; p; "dropped"; nothing(); ;
    write(x); write(y); write((1 < 2) < 3);
}
