int pair[2];
void main(void) {
    write(pair[0]);
    write(pair[1]);
}
