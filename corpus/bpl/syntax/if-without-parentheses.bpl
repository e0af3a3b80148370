void main(void) {
    if 1 write(1);
}
