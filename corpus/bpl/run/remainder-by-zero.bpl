void main(void) {
    int zero;
    write(5
        %
        zero);
}
