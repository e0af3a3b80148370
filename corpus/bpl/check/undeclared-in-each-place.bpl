void main(void) {
    int *p;
    one = 1;
    two[0] = 1;
    three(1, "x");
    p = &four;
    write(*five + 1);
    if (six) return;
}
