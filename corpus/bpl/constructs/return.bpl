int seven(void) { return 7; }
void main(void) {
    write(seven());
}
