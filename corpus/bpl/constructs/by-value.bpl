void set(int a) { a = 2; write(a); }
void main(void) {
    int n;
    n = 1; set(n); write(n);
}
