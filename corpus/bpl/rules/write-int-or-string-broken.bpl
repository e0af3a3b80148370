int pair[2];
void main(void) {
    write(pair);
}
