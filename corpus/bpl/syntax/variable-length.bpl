int n;
int a[n];
void main(void) { }
