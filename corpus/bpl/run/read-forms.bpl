void main(void) {
    int i;
    i = 0;
    while (i < 8) { write(read()); i = i + 1; }
}
