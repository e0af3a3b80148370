f(void) { write(1); }
void main(void) {
    write(2);
}
