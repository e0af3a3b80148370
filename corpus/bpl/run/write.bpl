void main(void) {
    write(-5); write("a b"); write(""); writeln(); writeln();
    write(010);
}
