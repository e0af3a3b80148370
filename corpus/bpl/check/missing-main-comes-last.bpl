void f(void) { write(missing); }
