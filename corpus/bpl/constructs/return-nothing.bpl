void main(void) {
    write(1);
    return;
    write(2);
}
