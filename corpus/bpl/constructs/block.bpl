void main(void) {
    { write(1); write(2); }
    write(3);
}
