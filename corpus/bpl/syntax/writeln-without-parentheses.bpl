void main(void) {
    writeln;
}
