int x;
void main(void) {
    x = 1;
    { string x; x = "inner"; write(x); }
    write(x);
}
