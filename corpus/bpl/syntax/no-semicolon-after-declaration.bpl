void main(void) {
    int a int b;
}
