int f(void) { return 1 }
void main(void) {
    write(f());
}
