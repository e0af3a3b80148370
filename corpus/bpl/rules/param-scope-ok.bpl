int square(int n) { return n * n; }
int twice(int n) { return 2 * n; }
void main(void) {
    write(twice(square(3)));
}
