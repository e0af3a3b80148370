void sw(int *a, int *b) {}
void main(void) { int x; int y; sw(x, y); }
