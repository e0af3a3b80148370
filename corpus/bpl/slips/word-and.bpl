void main(void) { int x; if (x > 0 and x < 3) write(1); }
