void main(void) {
  int n;
  while (n = read()) write(n);
  if ((n = 1)) write(n);
  while (read() > 0);
  if (n) ; else write(0);
}
