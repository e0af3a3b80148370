void main(void) {
    int n;
    float x;
}
