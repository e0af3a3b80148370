void f(int a, int a) { write(a); }
void main(void) {
    write(1);
}
