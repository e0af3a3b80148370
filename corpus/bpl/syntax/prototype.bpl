int twice(int n);
void main(void) { }
