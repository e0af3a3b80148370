void main(void) {
    int count;
    count = 3;
    write(count);
}
