void main(void) {
    if (1) write(1); else write(2);
    if (0) write(3); else write(4);
}
