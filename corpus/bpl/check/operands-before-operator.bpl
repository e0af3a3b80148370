int f(int n) { return n; }
void main(void) {
    f(1,
      -"x");
}
