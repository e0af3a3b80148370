void main(void) {
    while 0 write(1);
}
