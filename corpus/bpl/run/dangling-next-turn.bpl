void main(void) {
    int *p; int i;
    while (i < 2) {
        int x;
        if (i == 1) write(*p);
        p = &x;
        write(i);
        i = i + 1;
    }
}
