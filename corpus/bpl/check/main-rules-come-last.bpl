void main(void) { }
int
    after;
void f(void) { write(missing); }
