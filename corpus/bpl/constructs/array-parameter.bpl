void set(int a[]) { write(a[0]); a[1] = 6; }
void main(void) {
    int b[2];
    b[0] = 5; set(b); write(b[1]);
}
