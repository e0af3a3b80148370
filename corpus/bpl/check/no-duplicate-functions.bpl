void f(void) { write(1); }
void f(void) { write(2); }
void main(void) {
    write(3);
}
