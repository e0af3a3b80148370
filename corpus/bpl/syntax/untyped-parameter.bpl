void f(a) { write(1); }
void main(void) {
    write(2);
}
