int *a[3];
void main(void) { }
