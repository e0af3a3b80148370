void f(int[] v) { }
void main(void) { }
