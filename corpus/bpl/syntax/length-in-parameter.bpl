int first(int a[3]) { return a[0]; }
void main(void) { }
