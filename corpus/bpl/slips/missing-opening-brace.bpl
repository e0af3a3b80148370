void main(void) {
  int a;
  int b;
  if (a > b)
    write(a);
    write(b);
  }
  write(1);
}
