void main(void) {
    int total;
    string label;
    total = 12;
    write(total);
}
