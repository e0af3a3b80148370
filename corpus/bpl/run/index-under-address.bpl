void main(void) {
    int none[0]; int *p;
    p = &none[0];
}
