void main(void) {
    int total;
    string total;
    total = 12;
    write(total);
}
