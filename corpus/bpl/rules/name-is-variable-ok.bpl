int dozen(void) { return 12; }
void main(void) {
    write(dozen());
}
