int twice(int n) {
    return 2 * ;
}
void main(void) {
    write(other);
    write(twice(1 2));
    while (1 { write(1); }
}
