int *g;
void point(int a[]) { g = &a[1]; }

void main(void) {
    { int a[2]; point(a); write(*g); }
    write(*g);
}
