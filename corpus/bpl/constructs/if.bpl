void main(void) {
    if (1) write(1);
    if (0) write(2);
    if (5) write(3);
}
