void main(void) {
    if (1 < = 2) write(1);
}
