void main(void) {
    write(5 − 3);
}
