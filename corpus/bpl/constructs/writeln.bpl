void main(void) {
    write(1);
    writeln();
    write(2);
}
