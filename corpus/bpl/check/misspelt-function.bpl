void report(void) { }
void main(void) {
    reprot();
}
