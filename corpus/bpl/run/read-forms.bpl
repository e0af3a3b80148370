void main(void) {
    int i;
    while (i < 8) { write(read()); i = i + 1; }
}
