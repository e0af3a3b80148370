void main(void) {
    void a;
}
