void main(void) {
    write((2 + 3) * 4);
    write(10 - (4 - 1));
}
