void main(void) {
    if (1 >= 2) write(1);
    if (2 >= 2) write(2);
    if (3 >= 2) write(3);
}
