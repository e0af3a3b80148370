void main(void) {
    if (1 < 2 && 2 < 3) write(1);
}
