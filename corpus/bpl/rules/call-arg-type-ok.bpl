void bump(int *p) { *p = *p + 1; }
void main(void) {
    int n;
    bump(&n);
    write(n);
}
