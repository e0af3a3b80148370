void main(void) { int x; if (x = 1) write(1); }
