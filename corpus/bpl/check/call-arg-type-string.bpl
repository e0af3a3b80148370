void f(int a) { write(a); }
void main(void) {
    f("a");
}
