void main(void) {
    int total;
    write(totl);
}
