void main(void) {
  int i;
  i--;
  i++;
}
