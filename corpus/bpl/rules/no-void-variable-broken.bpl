void main(void) {
    void *p;
}
