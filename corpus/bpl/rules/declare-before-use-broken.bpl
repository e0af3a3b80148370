int cube(int n) { return n * square(n); }
int square(int n) { return n * n; }
void main(void) {
    write(cube(3));
}
