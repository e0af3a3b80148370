void f(int a[]) { write(1); }
void main(void) {
    string b[2];
    f(b);
}
