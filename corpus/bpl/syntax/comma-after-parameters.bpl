void f(int a,) { write(a); }
void main(void) {
    write(2);
}
