void main(void) {
    write('a');
}
