void main(void) {
    write("hello);
    writeln();
}
