int a;
int a[2];
int b;
void b(void) { }
void c(void) { }
void c(int n) { }
void d(int p,
       string p) { }
void main(void) {
    int x;
    int
        *x;
}
