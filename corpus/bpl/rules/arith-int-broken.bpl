void main(void) {
    int row[3];
    int *p;
    p = &row[0] + 1;
    write(*p);
}
