void main(void) {
    write("Hello");
    writeln();
}
