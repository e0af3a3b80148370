void main(void) {
  int n;
  n = input();
  output(n);
}
