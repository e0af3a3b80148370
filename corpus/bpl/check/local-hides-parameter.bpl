void f(int n) { string n; n = "local"; write(n); }
int g(int g) { if (g == 0) return 0; return 1 + g(g - 1); }
void main(void) { f(1); write(g(3)); }
