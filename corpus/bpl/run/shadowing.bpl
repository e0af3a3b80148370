int x;
int f(int x) { string x; x = "local"; write(x); return 7; }

void main(void) {
    int f;
    x = 1;
    { int x; x = 2; { string x; x = "three"; write(x); } write(x); }
    f = f(x);
    write(x); write(f);
}
