void main(void) {
    int i;
    for (i = 0; i < 3; i = i + 1) write(i);
}
