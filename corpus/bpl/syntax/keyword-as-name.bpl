void main(void) {
    int read;
}
