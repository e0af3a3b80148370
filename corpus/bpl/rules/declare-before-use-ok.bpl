int square(int n) { return n * n; }
int cube(int n) { return n * square(n); }
void main(void) {
    write(cube(3));
}
