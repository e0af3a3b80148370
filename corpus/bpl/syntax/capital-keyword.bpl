void main(void) {
    Int a;
}
