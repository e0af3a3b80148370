void main(void) {
    else write(1);
}
